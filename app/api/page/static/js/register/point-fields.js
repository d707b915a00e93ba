// A point of a site, which is typed on the form or placed on the map.

import { isPipe } from "../day/pipes.js";
import { button, field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { pointOf } from "../map/base.js";

/** @typedef {{ lat?: number | null, lon?: number | null, site?: string | null }} GivenPoint */

/** @param {HTMLInputElement} input */
export const numberIn = (input) => (input.value === "" ? null : input.valueAsNumber);

/** Each change fires a bubbling `input` event, and its button a bubbling `place` event with itself as the detail. */
export class PointFields {
  /**
   * @param {string} name "Place", or for a pipe "Start" or "End".
   * @param {GivenPoint} initial
   * @param {(id: string) => Site | undefined} [lookUp] Given for a pipe's end, which may be at a registered site.
   */
  constructor(name, initial, lookUp) {
    /** @type {(value: number | null | undefined, most: number) => HTMLInputElement} */
    const degrees = (value, most) =>
      h("input", { type: "number", step: "any", min: -most, max: most, value, required: true, onpaste: this.#pasted });
    this.name = name;
    this.lat = degrees(initial.lat, 90);
    this.lon = degrees(initial.lon, 180);
    this.site = h("input", { value: initial.site, maxlength: 200, dir: "auto", placeholder: "None" });
    this.site.addEventListener("change", () => {
      const site = lookUp?.(this.site.value.trim());
      if (site && !isPipe(site)) this.moveTo(site, site.id);
    });
    const ask = () => this.element.dispatchEvent(new CustomEvent("place", { bubbles: true, detail: this }));
    this.placer = button("Place on the map", ask, { icon: "pin", look: "small", "aria-pressed": false });
    /** @type {HTMLElement} */
    this.element = h(
      "div",
      { class: "stack tight", role: "group", "aria-label": name },
      h("div", "row", h("h3", "grow", name), this.placer),
      lookUp && field("At the site or node", this.site),
      h("div", "fields", field("Latitude", this.lat), field("Longitude", this.lon)),
    );
  }

  /** Maps copy a place as "36.35, 59.49". @param {ClipboardEvent} event */
  #pasted = (event) => {
    const pair = /^\s*(-?\d+\.\d+)[\s,;]+(-?\d+\.\d+)\s*$/.exec(event.clipboardData?.getData("text") ?? "");
    if (!pair) return;
    event.preventDefault();
    this.moveTo({ lat: Number(pair[1]), lon: Number(pair[2]) });
  };

  /**
   * @param {{ lat: number, lon: number }} point
   * @param {string} [site] The name of a pipe's end. By default it stays.
   */
  moveTo({ lat, lon }, site = this.site.value) {
    [this.lat.value, this.lon.value, this.site.value] = [String(lat), String(lon), site];
    this.element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Null until both coordinates are valid. */
  get point() {
    return this.lat.validity.valid && this.lon.validity.valid ? pointOf(this.value()) : null;
  }

  value() {
    return { site: this.site.value.trim() || null, lat: numberIn(this.lat), lon: numberIn(this.lon) };
  }
}

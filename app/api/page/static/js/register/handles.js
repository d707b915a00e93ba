// The points of the site on the form, as marks on the map that are placed, dragged, or moved by the arrow keys.

import { isPipe } from "../day/pipes.js";
import { h } from "../lib/dom.js";
import { coordinatesOf, pointOf } from "../map/base.js";
import { pin } from "../map/marks.js";

/** @import { BaseMap } from "../map/base.js" */
/** @import { PointFields } from "./point-fields.js" */
/** @typedef {{ element: HTMLElement, points: PointFields[], line: Site["line"] }} PlacedForm */

/** @type {Record<string, L.PointTuple>} */
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STEP_PIXELS = 10;

export class Handles {
  #map;
  #hint = h("p", { class: "map-hint", role: "status" });
  #line = L.polyline([], { interactive: false, weight: 3 });
  /** @type {Map<PointFields, L.Marker>} */
  #marks = new Map();
  /** @type {PlacedForm | null} */
  #form = null;
  /** The point that the next click on the map sets. @type {PointFields | null} */
  #placing = null;

  /** @param {BaseMap} map */
  constructor(map) {
    this.#map = map;
    map.addControl("bottomleft", this.#hint);
    map.leaflet.on("click", ({ latlng }) => this.place(coordinatesOf(latlng)));
    map.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.stopPlacing();
      if (event.key !== "Enter" || event.target !== map.element) return;
      const point = this.#placing;
      if (point && this.place(coordinatesOf(map.leaflet.getCenter())) && !this.#placing) {
        this.#marks.get(point)?.getElement()?.focus();
      }
    });
  }

  /** @param {PlacedForm | null} form */
  attach(form) {
    for (const mark of this.#marks.values()) mark.remove();
    this.#marks = new Map(form?.points.map((point) => [point, this.#mark(point)]));
    this.#form = form;
    form?.element.addEventListener("input", () => this.#draw());
    // Typed coordinates may lie anywhere, but not while they are half typed.
    for (const point of form?.points ?? []) point.element.addEventListener("change", () => this.reveal([point]));
    form?.element.addEventListener("place", (event) => {
      const point = /** @type {CustomEvent<PointFields>} */ (event).detail;
      this.#aim(point === this.#placing ? null : point);
      if (this.#placing) this.#map.element.focus();
    });
    this.#aimAtUnplaced();
    this.#draw();
  }

  /** Brings the points into view, unless they are. */
  reveal(points = this.#form?.points ?? []) {
    const placed = points.map(({ point }) => point).filter((point) => point !== null);
    const { leaflet } = this.#map;
    if (leaflet.getZoom() < 5 || !placed.every((point) => leaflet.getBounds().contains(point))) this.#map.fit(placed);
  }

  /**
   * Whether a point waited for this click.
   * @param {{ lat: number, lon: number }} where
   * @param {Site} [site] The site that was clicked, which a pipe's end is then named for.
   */
  place(where, site) {
    if (!this.#placing) return false;
    const at = site && !isPipe(site) && this.#marks.size > 1 ? site : null;
    this.#placing.moveTo(at ?? where, at?.id ?? "");
    this.#aimAtUnplaced();
    return true;
  }

  /** Whether there was anything to stop. */
  stopPlacing() {
    const wasPlacing = this.#placing !== null;
    this.#aim(null);
    return wasPlacing;
  }

  #aimAtUnplaced() {
    this.#aim(this.#form?.points.find(({ point }) => !point) ?? null);
  }

  /** @param {PointFields | null} point */
  #aim(point) {
    this.#placing = point;
    this.#map.element.classList.toggle("aiming", point !== null);
    for (const each of this.#marks.keys()) each.placer.ariaPressed = String(each === point);
    const what = this.#marks.size > 1 ? `the pipe's ${point?.name.toLowerCase()}` : "the site";
    const placing = `Click to place ${what}, or press Enter for the map's center.`;
    this.#hint.textContent = point ? placing : this.#form ? "Drag the mark to move it." : "";
  }

  #draw() {
    const { leaflet } = this.#map;
    for (const [{ point }, mark] of this.#marks) {
      if (point) mark.setLatLng(point).addTo(leaflet);
      else mark.remove();
    }
    // Coordinates that were typed leave nothing to place, and a stray click must not replace them.
    if (this.#placing?.point && this.#placing.element.contains(document.activeElement)) this.#aimAtUnplaced();
    const [from, to] = this.#form?.points.map(({ point }) => point) ?? [];
    const between = this.#form?.line.map(pointOf).filter((point) => point !== null) ?? [];
    const color = getComputedStyle(document.body).getPropertyValue("--text");
    if (from && to)
      this.#line
        .setLatLngs([from, ...between, to])
        .setStyle({ color })
        .addTo(leaflet);
    else this.#line.remove();
  }

  /** @param {PointFields} point */
  #mark(point) {
    const { leaflet } = this.#map;
    const content = h("span", { class: "handle", "data-name": point.name === "Place" ? null : point.name });
    const mark = pin([0, 0], content, { draggable: true, keyboard: true, autoPan: true, zIndexOffset: 9000 });
    mark.on("add", () => mark.getElement()?.setAttribute("aria-label", `${point.name}: move it with the arrow keys`));
    mark.on("dragend", () => point.moveTo(coordinatesOf(mark.getLatLng())));
    return mark.on("keydown", ({ originalEvent: event }) => {
      if (!Object.hasOwn(STEPS, event.key)) return;
      L.DomEvent.stop(event);
      const step = L.point(STEPS[event.key]).multiplyBy(event.shiftKey ? 1 : STEP_PIXELS);
      const moved = leaflet.unproject(leaflet.project(mark.getLatLng()).add(step));
      point.moveTo(coordinatesOf(moved));
      leaflet.panInside(moved, { padding: [30, 30], animate: false });
    });
  }
}

// Where the routes start and end: a depot of the register, or any point.

import { amount, numberIn } from "../fields/numbers.js";
import { button, field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { nameOf } from "../lib/words.js";

/** @import { Draft } from "./draft.js" */

/**
 * @param {Draft} draft
 * @param {DayForm["depot"]} [initial]
 */
export function depotField(draft, initial) {
  const choice = h("select", { onchange: update });
  /** @type {(value: number | undefined, limit: number) => HTMLInputElement} */
  const degrees = (value, limit) => amount(value, { min: -limit, max: limit, required: true, onchange: update });
  const [lat, lon] = [degrees(initial?.lat, 90), degrees(initial?.lon, 180)];
  const hint = h("small", { role: "status" });
  const place = button("Set on the map", () => draft.set({ placingDepot: !draft.state.placingDepot }), {
    icon: "depot",
  });
  const point = h(
    "fieldset",
    "stack tight",
    h("div", "fields", field("Latitude", lat), field("Longitude", lon)),
    h("div", "row", place, hint),
  );

  function update() {
    const site = draft.state.sites.find(({ id }) => id === choice.value);
    point.hidden = point.disabled = site !== undefined;
    const typed = lat.validity.valid && lon.validity.valid ? { lat: lat.valueAsNumber, lon: lon.valueAsNumber } : null;
    draft.set({ depot: site ?? typed, placingDepot: false });
  }

  draft.watch(["sites"], ({ sites }) => {
    // After an import, a point that was never set gives way to the first depot of the file.
    const now = choice.value || (draft.state.depot ? "" : undefined);
    const chosen = choice.options.length ? now : initial?.id;
    fill(
      choice,
      depotOptions(sites, chosen),
      h("option", { value: "", selected: chosen === "" }, "A point on the map"),
    );
    update();
  });
  draft.watch(["depot", "placingDepot"], ({ depot, placingDepot }) => {
    if (depot && !choice.value) [lat.valueAsNumber, lon.valueAsNumber] = [depot.lat, depot.lon];
    place.ariaPressed = String(placingDepot);
    hint.textContent = placingDepot ? "Click where the depot is." : "";
  });

  return {
    element: h("div", "stack tight", field("Depot", choice), point),
    value: () => ({ id: choice.value, lat: numberIn(lat), lon: numberIn(lon) }),
  };
}

/** @type {(sites: Site[], chosen: string | null | undefined) => HTMLElement[]} */
export const depotOptions = (sites, chosen) =>
  sites
    .filter(({ kind }) => kind === "depot")
    .map((site) => h("option", { value: site.id, selected: site.id === chosen }, nameOf(site)));

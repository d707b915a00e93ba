// Where a new day's routes start and end: a depot of the register, or any point.

import { button, field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { freeId, nameOf } from "../lib/words.js";

/** @import { Draft } from "./draft.js" */

/** @param {Draft} draft */
export function depotField(draft) {
  const choice = h("select", { onchange: update });
  /** @param {number} limit */
  const degrees = (limit) =>
    h("input", { type: "number", step: "any", min: -limit, max: limit, required: true, onchange: update });
  const [lat, lon] = [degrees(90), degrees(180)];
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
    const depots = sites.filter(({ kind }) => kind === "depot");
    const options = depots.map((site) =>
      h("option", { value: site.id, selected: site.id === choice.value }, nameOf(site)),
    );
    fill(choice, options, h("option", { value: "" }, "A point on the map"));
    update();
  });
  draft.watch(["depot", "placingDepot"], ({ depot, placingDepot }) => {
    if (depot && !choice.value) [lat.valueAsNumber, lon.valueAsNumber] = [depot.lat, depot.lon];
    place.ariaPressed = String(placingDepot);
    hint.textContent = placingDepot ? "Click where the depot is." : "";
  });

  /** The depot as a day lists it. */
  function read() {
    if (choice.value) return { id: choice.value };
    const id = freeId("depot", new Set(draft.state.sites.map((site) => site.id)));
    return { id, name: "Depot", lat: lat.valueAsNumber, lon: lon.valueAsNumber };
  }

  return { element: h("div", "stack tight", field("Depot", choice), point), read };
}

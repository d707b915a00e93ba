// The rules of one picked visit, for this day only.

import { isPipe } from "../day/pipes.js";
import { given } from "../fields/numbers.js";
import { visitFields } from "../fields/visit.js";
import { ask } from "../lib/dialog.js";
import { bdi, h } from "../lib/dom.js";
import { nameOf } from "../lib/words.js";

/**
 * @param {import("./draft.js").Draft} draft
 * @param {Site} site
 * @param {() => unknown} onSaved Runs once the dialog is closed.
 */
export function editVisit(draft, site, onSaved) {
  const { sites, picked, places } = draft.state;
  const visit = places.get(site.id) ?? { id: site.id };
  const others = sites.filter(({ id }) => id !== site.id && picked.has(id));
  const fields = visitFields(visit, { others, pipe: isPipe(site) });
  async function action() {
    const changed = /** @type {PlaceRequest} */ (given({ ...visit, ...fields.changes() }));
    draft.set({ places: new Map(places).set(site.id, changed) });
  }
  const hint = "The register is not changed. Its duration, hours and notes hold wherever these are left empty.";
  ask({ title: bdi(nameOf(site)), verb: "Save", action, after: onSaved }, h("small", {}, hint), fields.element);
}

// The rules of one picked visit, which hold only for what is being made.

import { isPipe } from "../day/pipes.js";
import { given } from "../fields/numbers.js";
import { visitFields } from "../fields/visit.js";
import { ask } from "../lib/dialog.js";
import { bdi, h } from "../lib/dom.js";
import { label, nameOf } from "../lib/words.js";

/** @import { Draft } from "./draft.js" */

/** @type {(keyof PlaceRequest)[]} */
const RULES = ["due", "window", "windows", "skills", "crew", "after", "max_hold_minutes"];

/** @type {(draft: Draft) => import("./site-list.js").SiteRules} */
export const visitRules = (draft) => ({
  marks: (site, isPicked) => ruleMarks(isPicked ? draft.state.places.get(site.id) : undefined),
  edit(site, after) {
    const fields = ruleFields(draft, site);
    const action = async () => changePlaces(draft, [site], fields.changes());
    const hint = "The register is not changed. Its duration, hours and notes hold wherever these are left empty.";
    ask({ title: bdi(nameOf(site)), verb: "Save", action, after }, h("small", {}, hint), fields.element);
  },
});

/** @param {PlaceRequest | undefined} visit */
export function ruleMarks(visit) {
  const hasRules = RULES.some((name) => visit?.[name]) || (visit?.lat == null && visit?.service_minutes != null);
  return [
    ...(visit?.priority ? [h("span", visit.priority === "urgent" ? "tag danger" : "tag", label(visit.priority))] : []),
    ...(hasRules ? [h("span", "tag info", "Own rules")] : []),
  ];
}

/** @type {(draft: Draft, site: Site) => ReturnType<typeof visitFields>} */
export function ruleFields({ state: { sites, picked, places } }, site) {
  const others = sites.filter(({ id }) => id !== site.id && picked.has(id));
  return visitFields(places.get(site.id), { others, pipe: isPipe(site) });
}

/** A null clears a field. @type {(draft: Draft, sites: Site[], changes: object) => void} */
export function changePlaces(draft, sites, changes) {
  const places = new Map(draft.state.places);
  for (const { id } of sites)
    places.set(id, /** @type {PlaceRequest} */ (given({ id, ...places.get(id), ...changes })));
  draft.set({ places });
}

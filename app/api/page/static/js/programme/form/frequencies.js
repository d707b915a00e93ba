// How often the picked sites are owed in a new programme: as the register has it, unless it is changed here.

import { frequencyFields, frequencyText, hasFrequency } from "../../fields/frequency.js";
import { amount, numberIn } from "../../fields/numbers.js";
import { differences } from "../../fields/visit.js";
import { field, folded } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { bdi, h } from "../../lib/dom.js";
import { count, nameOf } from "../../lib/words.js";
import { changePlaces, ruleFields, ruleMarks } from "../../start/visit-dialog.js";

/** @import { Draft } from "../../start/draft.js" */

const MAX_GAP_DAYS = 366;

/** As "Weekly". @type {(draft: Draft, site: Site) => string} */
export function owedText(draft, site) {
  const own = draft.state.places.get(site.id);
  return frequencyText(own && hasFrequency(own) ? own : site) || frequencyText({ times: 1 });
}

/** As "same weekday, 10 to 20 days apart". @param {PlaceRequest | undefined} visit */
export function dateRulesText(visit) {
  const { same_weekday, min_gap_days: least, max_gap_days: most } = visit ?? {};
  const gap = least != null ? (most ? `${least} to ${most}` : `at least ${least}`) : most && `at most ${most}`;
  return [same_weekday && "same weekday", gap && `${gap} days apart`].filter(Boolean).join(", ");
}

/** @type {(draft: Draft) => import("../../start/site-list.js").SiteRules} */
export const frequencyRules = (draft) => ({
  marks(site, isPicked) {
    if (!isPicked) return hasFrequency(site) ? [h("span", "tag", frequencyText(site))] : [];
    const own = draft.state.places.get(site.id);
    const rules = dateRulesText(own);
    return [...ruleMarks(own), h("span", { class: "tag info", title: rules }, owedText(draft, site), rules && " +")];
  },
  edit: (site, after) => askFrequency(draft, [site], after),
});

/** Of several sites, only what is changed in the dialog is set. @type {(draft: Draft, sites: Site[], after?: () => unknown) => void} */
export function askFrequency(draft, sites, after) {
  const own = sites.map(({ id }) => draft.state.places.get(id) ?? { id });
  /** @param {keyof PlaceRequest} name */
  const isMixed = (name) => own.some((visit) => visit[name] !== own[0][name]);
  const registered = new Set(sites.map(frequencyText));
  const usual = `As in the register${registered.size > 1 ? "" : ` (${([...registered][0] || "once").toLowerCase()})`}`;
  const isShared = !isMixed("every") && !isMixed("times");
  const frequency = frequencyFields(isShared ? own[0] : {}, { unset: isShared ? usual : "As each has it now" });
  const weekday = h("input", { type: "checkbox", checked: !isMixed("same_weekday") && own[0].same_weekday });
  weekday.indeterminate = isMixed("same_weekday");
  /** @type {(name: "min_gap_days" | "max_gap_days", usual: string) => HTMLInputElement} */
  const gap = (name, usual) =>
    amount(isMixed(name) ? null : own[0][name], {
      min: 1,
      max: MAX_GAP_DAYS,
      step: 1,
      placeholder: isMixed(name) ? "As each has it now" : usual,
    });
  const [least, most] = [gap("min_gap_days", "Half the even gap"), gap("max_gap_days", "No limit")];
  const rules = sites.length === 1 ? ruleFields(draft, sites[0]) : null;

  const value = () => ({
    frequency: frequency.value(),
    same_weekday: weekday.indeterminate ? "mixed" : weekday.checked || undefined,
    min_gap_days: numberIn(least),
    max_gap_days: numberIn(most),
  });
  const before = value();
  async function action() {
    const { frequency: changed, ...others } = differences(before, value());
    changePlaces(draft, sites, { ...(changed ? frequency.value() : {}), ...others, ...rules?.changes() });
  }
  ask(
    {
      title: rules ? bdi(nameOf(sites[0])) : `Frequency of ${count(sites.length, "site")}`,
      verb: "Save",
      action,
      after,
    },
    h("small", {}, "For this programme only. The register is not changed."),
    frequency.element,
    h("label", "row", weekday, "Always on the same weekday"),
    h("div", "fields", field("Least gap, days", least), field("Longest gap, days", most)),
    rules && folded("Priority, hours and other rules", rules.element),
  );
}

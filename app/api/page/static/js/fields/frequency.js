// How often a site or a quota is owed, in words and as form fields.

import { field, select } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { amount } from "./numbers.js";

/** @typedef {NonNullable<Site["every"]>} Every */
/** @typedef {{ every?: Every | null, times?: number | null }} Frequency */

/** @type {Record<Every, string>} */
const ONCE = { day: "Daily", week: "Weekly", month: "Monthly", quarter: "Quarterly", year: "Yearly" };
const [WHOLE, NEVER] = ["whole", "never"];
const MAX_TIMES = 366;

/** @param {Frequency} frequency */
export const hasFrequency = ({ every, times }) => every != null || times != null;

/** As "Weekly" or "2 a month". Empty if none is set. @param {Frequency} frequency */
export function frequencyText({ every, times }) {
  if (times === 0) return "Quota only";
  const number = (times ?? 1).toLocaleString("en");
  if (every) return number === "1" ? ONCE[every] : `${number} a ${every}`;
  return times == null ? "" : times === 1 ? "Once" : `${number} times`;
}

/** As "140 weekly, 3 daily, 2 with none", the most common first. @param {Frequency[]} sites */
export function frequencyTally(sites) {
  /** @type {Map<string, number>} */
  const found = new Map();
  for (const text of sites.map(frequencyText)) found.set(text, (found.get(text) ?? 0) + 1);
  const words = (/** @type {string} */ text) => (/^\d/.test(text) ? `at ${text}` : text.toLowerCase() || "with none");
  return [...found]
    .sort((one, other) => other[1] - one[1])
    .map(([text, number]) => `${number.toLocaleString("en")} ${words(text)}`)
    .join(", ");
}

/**
 * @param {Frequency} initial
 * @param {{ unset?: string, most?: number }} [options] `unset` names the choice of no frequency. Without it, one is needed.
 */
export function frequencyFields(initial, { unset, most = MAX_TIMES } = {}) {
  /** @type {[string, string][]} */
  const choices = Object.keys(ONCE).map((name) => [name, `Each ${name}`]);
  choices.push([WHOLE, "In the whole programme"]);
  if (unset) choices.unshift(["", unset]);
  if (unset) choices.push([NEVER, "Only for a quota"]);
  const chosen = initial.times === 0 ? NEVER : (initial.every ?? (initial.times == null ? "" : WHOLE));
  const period = select(choices, chosen, { oninput: fit });
  const times = amount(initial.times || 1, { min: 1, max: most, step: 1, required: true });
  const timesField = field("Times", times);
  function fit() {
    timesField.hidden = times.disabled = ["", NEVER].includes(period.value);
  }
  fit();
  return {
    element: h("div", "fields frequency", field("Owed", period), timesField),
    /** @returns {Required<Frequency>} */
    value: () => ({
      every: period.value in ONCE ? /** @type {Every} */ (period.value) : null,
      times: period.value === NEVER ? 0 : period.value ? times.valueAsNumber : null,
    }),
  };
}

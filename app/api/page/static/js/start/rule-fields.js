// How a new day is followed, and what its plan weighs against driving.

import { settings } from "../api/settings.js";
import { amount, numberIn } from "../fields/numbers.js";
import { field, select } from "../lib/controls.js";
import { h } from "../lib/dom.js";

// Enough weight on the longest route to share the work out, where the least travel alone would leave people idle.
const FAIR_BALANCE = 2;

/** Each with its label, the service's default, and its limit. @type {[keyof DayRules["objective"], string, number, number][]} */
const COSTS = [
  ["lateness", "A minute late", 3, 1000],
  ["overtime", "A minute of overtime", 2, 1000],
  ["waiting", "A minute of waiting", 0, 1000],
  ["per_technician", "One more van out", 0, 100_000],
];

/** @param {DayRules} [initial] */
export function trackingFields(initial) {
  const source = initial?.travel.source ?? (settings.roads ? "osrm" : "straight_line");
  const travel = select(
    [
      ["osrm", "By road"],
      ["straight_line", "Estimated from distance"],
    ],
    source,
  );
  const tracking = select(
    [
      ["clock", "The clock, as planned"],
      ["reports", "Reports from the field only"],
    ],
    initial?.tracking,
  );
  const divert = h("input", { type: "checkbox", checked: initial?.divert ?? true });
  return {
    element: h(
      "div",
      "stack",
      field("What counts as done", tracking),
      h("label", "row", divert, "Turn a van on the road for an alert"),
      (settings.roads || source === "osrm") && field("Travel times", travel),
    ),
    value: () => ({
      // A repeated day may have a speed of its own.
      travel: initial && travel.value === source ? initial.travel : { source: travel.value },
      tracking: tracking.value,
      divert: divert.checked,
    }),
  };
}

/** Weights that have no field here stay as `initial` has them. @param {DayRules["objective"]} [initial] */
export function objectiveFields(initial = { balance: FAIR_BALANCE }) {
  const even = h("input", { type: "checkbox", checked: Boolean(initial.balance) });
  const fairness = amount(initial.fairness, { max: 1000, placeholder: 0 });
  const costs = COSTS.map(([name, text, usual, max]) => {
    const value = /** @type {number | undefined} */ (initial[name]);
    return { name, text, input: amount(value, { max, placeholder: usual }) };
  });
  return {
    element: h(
      "div",
      "stack",
      h("label", "row", even, "Share the work evenly"),
      field("Fairness", fairness, "Evens all routes out by the length of their shifts. At 100 that is worth a detour."),
      h("small", {}, "How many minutes of driving would you accept to avoid each of these?"),
      h(
        "div",
        "fields",
        costs.map(({ text, input }) => field(text, input)),
      ),
    ),
    value: () => ({
      ...initial,
      balance: even.checked ? initial.balance || FAIR_BALANCE : 0,
      fairness: numberIn(fairness),
      ...Object.fromEntries(costs.map(({ name, input }) => [name, numberIn(input)])),
    }),
  };
}

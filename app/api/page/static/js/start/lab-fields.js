// Where a new day's samples are handed in, and how soon.

import { windowsFields } from "../fields/hours.js";
import { amount, numberIn } from "../fields/numbers.js";
import { optionalFields } from "../fields/shift.js";
import { field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { depotOptions } from "./depot-field.js";

/**
 * @param {import("./draft.js").Draft} draft
 * @param {DayForm["lab"]} [initial]
 */
export function labFields(draft, initial) {
  const hold = amount(initial?.holdMinutes, { placeholder: "No limit" });
  const choice = h("select");
  const hours = windowsFields(initial?.windows);
  const minutes = amount(initial?.minutes, { placeholder: "As the register has it" });
  const lab = optionalFields("Only a lab takes samples", initial?.id != null, {
    element: h(
      "div",
      "stack",
      field("Lab", choice),
      h("div", "stack tight", hours.element, h("small", {}, "With no window here, its hours in the register hold.")),
      field("Minutes to hand samples in", minutes),
    ),
    value: () => choice.value,
  });
  draft.watch(["sites"], ({ sites }) => {
    const chosen = choice.options.length ? choice.value : initial?.id;
    fill(choice, h("option", { value: "" }, "The routes' depot"), depotOptions(sites, chosen));
  });
  return {
    element: h(
      "div",
      "stack",
      field("Holding time, minutes", hold, "From the start of a visit until its sample is handed in."),
      lab.element,
    ),
    /** @returns {DayForm["lab"]} */
    value: () => ({
      id: lab.value() ?? null,
      windows: hours.value(),
      minutes: numberIn(minutes),
      holdMinutes: numberIn(hold),
    }),
  };
}

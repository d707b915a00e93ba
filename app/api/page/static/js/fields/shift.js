// A shift's hours, limits and break, as form fields.

import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { amount } from "./numbers.js";

/** @typedef {Schemas["ShiftInput"]} ShiftInput */

const USUAL_SHIFT = { start: "08:00", end: "16:00" };
const USUAL_BREAK = { minutes: 30, earliest: "11:30", latest: "13:30" };

/** @param {Partial<ShiftInput> | null} [initial] In clock times. By default 08:00 to 16:00. */
export function shiftFields(initial) {
  /** @type {Partial<ShiftInput>} */
  const shift = initial ?? USUAL_SHIFT;
  const [start, end] = [clockInput(shift.start ?? USUAL_SHIFT.start, true), clockInput(shift.end, false)];
  const longest = amount(shift.max_minutes, { placeholder: "No limit" });
  const overtime = amount(shift.overtime_minutes || null, { placeholder: "None" });
  const pause = breakFields(shift.break);
  return {
    element: h(
      "div",
      "stack",
      h("div", "fields", field("Shift starts", start.element), field("Shift ends", end.element)),
      h("div", "fields", field("Longest route, minutes", longest), field("Overtime, minutes", overtime)),
      pause.element,
    ),
    /** @returns {Partial<ShiftInput>} */
    value: () => ({
      start: start.value(),
      ...(end.value() && { end: end.value() }),
      ...(longest.value && { max_minutes: longest.valueAsNumber }),
      ...(overtime.value && { overtime_minutes: overtime.valueAsNumber }),
      ...(pause.value() && { break: pause.value() }),
    }),
  };
}

/**
 * Fields that show, and are checked, only while a box is ticked.
 * @template Value
 * @param {string} text
 * @param {boolean} checked
 * @param {{ element: HTMLElement, value(): Value }} fields
 */
export function optionalFields(text, checked, fields) {
  const group = h("fieldset", { hidden: !checked, disabled: !checked }, fields.element);
  const wanted = h("input", {
    type: "checkbox",
    checked,
    oninput: () => void (group.hidden = group.disabled = !wanted.checked),
  });
  return {
    element: h("div", "stack", h("label", "row", wanted, text), group),
    value: () => (wanted.checked ? fields.value() : undefined),
  };
}

/** @param {ShiftInput["break"]} initial */
function breakFields(initial) {
  const pause = initial ?? USUAL_BREAK;
  const [earliest, latest] = [clockInput(pause.earliest, true), clockInput(pause.latest, true)];
  const minutes = amount(pause.minutes, { required: true });
  return optionalFields("With a break", Boolean(initial), {
    element: h(
      "div",
      "fields",
      field("Break from", earliest.element),
      field("Break begins by", latest.element),
      field("Break minutes", minutes),
    ),
    value: () => ({ minutes: minutes.valueAsNumber, earliest: earliest.value(), latest: latest.value() }),
  });
}

/**
 * A time input cannot show 24:00, so it shows 00:00, and gives the first value back while that stands.
 * @param {string | null | undefined} initial
 * @param {boolean} required
 */
function clockInput(initial, required) {
  const shown = (initial ?? "").replace(/^24:/, "00:");
  const element = h("input", { type: "time", value: shown, required });
  return { element, value: () => (initial && element.value === shown ? initial : element.value) };
}

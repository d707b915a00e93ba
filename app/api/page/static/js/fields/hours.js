// The windows within which service may begin, as rows of a form.

import { h } from "../lib/dom.js";
import { rowList } from "./rows.js";

/** @typedef {{ start?: string | null, end?: string | null }} ClockWindow */

export const MAX_WINDOWS = 50;

/**
 * A list of windows. With none, the place is always open.
 * @param {ClockWindow[] | null} [initial]
 * @returns {{ element: HTMLElement, value(): { start?: string, end?: string }[] }}
 */
export function windowsFields(initial) {
  const list = rowList(initial ?? [], windowFields, { noun: "window", none: "Open at any time.", most: MAX_WINDOWS });
  return { element: list.element, value: () => list.value().filter(({ start, end }) => start || end) };
}

/**
 * The two times of one window. Either may be empty.
 * @param {ClockWindow} [initial]
 */
export function windowFields(initial = {}) {
  const [start, end] = [clockInput("Opens", initial.start), clockInput("Closes", initial.end)];
  const overnight = h("small", {}, "Closes on the next day.");
  const explain = () => (overnight.hidden = !(end.element.value > "00:00" && end.element.value < start.element.value));
  explain();
  return {
    element: h("div", { oninput: explain }, h("div", "window", start.element, "to", end.element), overnight),
    value: () => ({ ...(start.value() && { start: start.value() }), ...(end.value() && { end: end.value() }) }),
  };
}

/**
 * A time that is left alone comes back as it was given, since a time input cannot hold "24:00" or "1:30 PM".
 * @param {string} name
 * @param {string | null} [given]
 */
function clockInput(name, given) {
  const [, hour, minute = "00", half] = /^(\d+)(?::(\d\d))?[\d:]*\s*([ap])?/i.exec(given ?? "") ?? [];
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour) % 24;
  const shown = hour ? `${String(hours).padStart(2, "0")}:${minute}` : "";
  const element = h("input", { type: "time", value: shown, "aria-label": name });
  return { element, value: () => (element.value === shown ? (given ?? "") : element.value) };
}

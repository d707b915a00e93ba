// One date, or several in a row: a holiday, or a technician's leave.

import { field } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { datesBetween } from "../../lib/time.js";
import { dateInput } from "../../start/calendar-fields.js";

/** @type {(name: string, initial?: DateSpan) => { element: HTMLElement, value(): DateSpan }} */
export function spanFields(name, initial) {
  const [from, to] = [dateInput(initial?.from), dateInput(initial?.to)];
  to.required = false;
  const order = () => void (to.min = from.value);
  order();
  return {
    element: h("div", { class: "fields", oninput: order }, field(name, from), field("Until, if longer", to)),
    value: () => ({ from: from.value, to: to.value }),
  };
}

/** Their dates that lie within the programme, each once. @type {(spans: DateSpan[], programme: DateSpan) => string[]} */
export function datesOf(spans, programme) {
  /** @param {DateSpan} span */
  const within = ({ from, to }) => datesBetween([from, programme.from].sort()[1], [to || from, programme.to].sort()[0]);
  return [...new Set(spans.flatMap(within))].sort();
}

/** Joins dates that follow each other among the worked ones. @type {(dates: string[], worked: string[]) => DateSpan[]} */
export function spansOf(dates, worked) {
  const isAmong = (/** @type {number} */ index) => dates.includes(worked[index]);
  const starts = worked.filter((_, index) => isAmong(index) && !isAmong(index - 1));
  const ends = worked.filter((_, index) => isAmong(index) && !isAmong(index + 1));
  return starts.map((from, index) => ({ from, to: ends[index] === from ? "" : ends[index] }));
}

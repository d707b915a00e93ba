import { h } from "../lib/dom.js";
import { WEEK } from "../lib/time.js";
import { label } from "../lib/words.js";

/**
 * A box for each day of the week, of which at least one must be ticked.
 * @param {string[]} initial
 * @param {string} lacking What is said while none is.
 */
export function weekdayFields(initial, lacking) {
  const boxes = WEEK.map((day) => h("input", { type: "checkbox", checked: initial.includes(day) }));
  const value = () => WEEK.filter((_, index) => boxes[index].checked);
  const check = () => boxes[0].setCustomValidity(value().length ? "" : lacking);
  const labels = boxes.map((box, index) => h("label", {}, box, label(WEEK[index])));
  check();
  return { element: h("div", { class: "weekdays", oninput: check }, labels), value };
}

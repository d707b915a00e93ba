// A part of a form that holds any number of like rows.

import { button } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { label } from "../lib/words.js";

/**
 * Adding or removing a row fires a bubbling `input` event.
 * @template Given, Value
 * @param {Given[]} initial
 * @param {(given?: Given) => { element: HTMLElement, value(): Value }} makeRow
 * @param {{ noun: string, none?: string, most: number }} options `none` is shown in place of an empty list.
 */
export function rowList(initial, makeRow, { noun, none, most }) {
  /** @type {Map<HTMLElement, () => Value>} */
  const rows = new Map();
  const blank = h("small", {}, none);
  const adder = button(`Add a ${noun}`, () => changed(add().querySelector("input, select")), {
    icon: "plus",
    look: "link",
  });
  const last = h("div", "row", blank, adder);
  const element = h("div", "stack tight", last);

  /** @param {Given} [given] */
  function add(given) {
    const fields = makeRow(given);
    const remove = () => {
      rows.delete(row);
      row.remove();
      changed(adder);
    };
    const remover = button(`Remove this ${noun}`, remove, { icon: "close", look: "bare" });
    const row = h("div", { class: "list-row", role: "group" }, fields.element, remover);
    rows.set(row, fields.value);
    last.before(row);
    return row;
  }

  function number() {
    [...rows.keys()].forEach((row, index) => row.setAttribute("aria-label", `${label(noun)} ${index + 1}`));
    blank.hidden = !none || rows.size > 0;
    adder.disabled = rows.size >= most;
  }

  /** @param {HTMLElement | null} focus */
  function changed(focus) {
    number();
    focus?.focus();
    element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  for (const given of initial) add(given);
  number();
  return { element, value: () => [...rows.values()].map((value) => value()) };
}

// The bottles, readings and note of a visit, as fields for a thumb.

import { USUAL_READINGS } from "../day/readings.js";
import { button, field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { recordOf } from "./record.js";

/** @import { Typed } from "./record.js" */

const MAX_TEXT = 200;
const MAX_ROWS = 100;
export const MAX_NOTE = 5000;

/** @type {(value: string, attributes?: import("../lib/dom.js").Attributes) => HTMLInputElement} */
const input = (value, attributes) =>
  h("input", { value, maxlength: MAX_TEXT, dir: "auto", autocomplete: "off", enterkeyhint: "next", ...attributes });

/**
 * @param {Typed | undefined} typed What was typed for this visit before.
 * @param {(typed: Typed) => unknown} onInput
 * @param {string[]} names Other readings that were taken lately, and get a row.
 */
export function recordFields(typed, onInput, names) {
  const given = new Map(typed?.readings ?? names.map((name) => [name, ""]));
  const bottles = bottleFields(typed?.bottles ?? []);
  const usual = [...USUAL_READINGS].map(([name, text]) => {
    return { name, text, value: input(given.get(name) ?? "", { inputmode: "decimal", dir: "ltr" }) };
  });
  const others = otherReadings([...given].filter(([name]) => !USUAL_READINGS.has(name)));
  const note = h("textarea", { rows: 2, maxlength: MAX_NOTE, dir: "auto" }, typed?.note);
  const asText = h("small", { role: "status" });

  /** @returns {Typed} */
  const read = () => ({
    bottles: bottles.value(),
    readings: [...usual.map(({ name, value }) => pair(name, value.value)), ...others.value()],
    note: note.value,
  });
  function check() {
    others.check(usual.filter(({ value }) => value.value.trim()).map(({ name }) => name));
    const texts = Object.values(recordOf(read()).readings ?? {}).filter((value) => typeof value === "string");
    asText.textContent = texts.length ? `Not a number, so sent as text: ${texts.join(", ")}` : "";
  }
  const element = h(
    "div",
    { class: "stack", oninput: () => (check(), onInput(read())), onkeydown: enterMovesOn },
    bottles.element,
    h(
      "div",
      "pairs",
      usual.map(({ text, value }) => field(text, value)),
    ),
    others.element,
    asText,
    field("Note", note),
  );
  check();
  return { element, value: () => recordOf(read()) };
}

/** @type {(name: string, value: string) => [string, string]} */
const pair = (name, value) => [name.trim(), value];

/** There is always an empty field for one more. @param {string[]} codes */
function bottleFields(codes) {
  const element = h("div", "pairs");
  const value = () => [...element.querySelectorAll("input")].map((each) => each.value).filter((code) => code.trim());
  /** @param {string} code */
  function add(code) {
    const number = element.children.length + 1;
    const control = input(code, { autocapitalize: "characters", spellcheck: "false" });
    control.addEventListener("input", () => number === element.children.length && number < MAX_ROWS && add(""));
    element.append(field(`Bottle ${number}`, control));
  }
  [...codes, ""].slice(0, MAX_ROWS).forEach(add);
  return { element, value };
}

/** @param {[string, string][]} readings */
function otherReadings(readings) {
  /** @type {[name: HTMLInputElement, value: HTMLInputElement][]} */
  const rows = [];
  const more = button("Another reading", () => add("", "").focus(), { icon: "plus" });
  const last = h("div", "buttons", more);
  const element = h("div", "stack tight", last);
  /** @type {(name: string, value: string) => HTMLElement} */
  function add(name, value) {
    const row = /** @type {(typeof rows)[number]} */ ([input(name, { autocapitalize: "none" }), input(value)]);
    const number = rows.push(row);
    last.before(h("div", "pairs", field(`Reading ${number}`, row[0]), field(`Value ${number}`, row[1])));
    more.disabled = number + USUAL_READINGS.size >= MAX_ROWS;
    return row[0];
  }
  for (const [name, value] of readings) add(name, value);

  /** @param {string[]} taken */
  function check(taken) {
    for (const [name, value] of rows) {
      const [text, isUsed] = [name.value.trim(), value.value.trim() !== ""];
      const fault = !text ? "Name this reading." : taken.includes(text) ? "This reading is there twice." : "";
      name.setCustomValidity(isUsed ? fault : "");
      if (isUsed) taken.push(text);
    }
  }
  return { element, check, value: () => rows.map(([name, value]) => pair(name.value, value.value)) };
}

/** A barcode scanner ends each code with Enter, which must not send the report. @param {KeyboardEvent} event */
function enterMovesOn(event) {
  if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  const all = [.../** @type {HTMLElement} */ (event.currentTarget).querySelectorAll("input, textarea")];
  /** @type {HTMLElement} */ (all[all.indexOf(event.target) + 1]).focus();
}

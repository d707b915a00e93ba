// The bottles, readings and note of a visit, as fields for a thumb.

import { button, field } from "../lib/controls.js";
import { h, isolate } from "../lib/dom.js";
import { latinDigits, readNumber } from "./numbers.js";

/** @typedef {{ bottles: string[], readings: [name: string, value: string][], note: string }} Typed */

const USUAL = new Map([
  ["free_chlorine_mg_l", "Free chlorine, mg/L"],
  ["ph", "pH"],
  ["turbidity_ntu", "Turbidity, NTU"],
  ["temperature_c", "Temperature, °C"],
]);
const MAX_TEXT = 200;
const MAX_ROWS = 50;
export const MAX_NOTE = 1000;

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
  const usual = [...USUAL].map(([name, text]) => {
    return { name, text, value: input(given.get(name) ?? "", { inputmode: "decimal", dir: "ltr" }) };
  });
  const others = otherReadings([...given].filter(([name]) => !USUAL.has(name)));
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
    more.disabled = number + USUAL.size >= MAX_ROWS;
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

/** Leaves out what is empty. @type {(typed: Typed) => VisitRecord} */
function recordOf({ bottles, readings, note }) {
  const taken = readings.filter(([, value]) => value.trim());
  const values = Object.fromEntries(taken.map(([name, value]) => [name, readNumber(value) ?? value.trim()]));
  return {
    ...(bottles.length > 0 && { bottles: [...new Set(bottles.map((code) => latinDigits(code.trim())))] }),
    ...(taken.length > 0 && { readings: values }),
    ...(note.trim() && { note: note.trim() }),
  };
}

/** The readings of a record that have no field of their own. @param {VisitRecord | undefined} record */
export const otherNames = (record) => Object.keys(record?.readings ?? {}).filter((name) => !USUAL.has(name));

/** As "Bottles A17, A18 · pH: 7.2". @param {VisitRecord} record */
export function recordText({ bottles = [], readings = {}, note }) {
  const codes = bottles.length > 0 && `${bottles.length > 1 ? "Bottles" : "Bottle"} ${bottles.map(isolate).join(", ")}`;
  const values = Object.entries(readings).map(([name, value]) => `${USUAL.get(name) ?? isolate(name)}: ${value}`);
  return [codes, ...values, note && isolate(note)].filter(Boolean).join(" · ");
}

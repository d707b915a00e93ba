// A visit's bottles, readings and note: from what was typed to what is sent, and in words.

import { USUAL_READINGS } from "../day/readings.js";
import { isolate } from "../lib/dom.js";
import { latinDigits, readNumber } from "./numbers.js";

/** @typedef {{ bottles: string[], readings: [name: string, value: string][], note: string }} Typed */

/** Leaves out what is empty. @type {(typed: Typed) => VisitRecord} */
export function recordOf({ bottles, readings, note }) {
  const taken = readings.filter(([, value]) => value.trim());
  const values = Object.fromEntries(taken.map(([name, value]) => [name, readNumber(value) ?? value.trim()]));
  return {
    ...(bottles.length > 0 && { bottles: [...new Set(bottles.map((code) => latinDigits(code.trim())))] }),
    ...(taken.length > 0 && { readings: values }),
    ...(note.trim() && { note: note.trim() }),
  };
}

/** The readings of a record that have no field of their own. @param {DayEvent["record"]} record */
export const otherNames = (record) => Object.keys(record?.readings ?? {}).filter((name) => !USUAL_READINGS.has(name));

/** As "Bottles A17, A18 · pH: 7.2". @param {VisitRecord} record */
export function recordText({ bottles = [], readings = {}, note }) {
  const codes = bottles.length > 0 && `${bottles.length > 1 ? "Bottles" : "Bottle"} ${bottles.map(isolate).join(", ")}`;
  const values = Object.entries(readings).map(
    ([name, value]) => `${USUAL_READINGS.get(name) ?? isolate(name)}: ${value}`,
  );
  return [codes, ...values, note && isolate(note)].filter(Boolean).join(" · ");
}

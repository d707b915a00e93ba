// Number inputs that may be left empty.

import { h } from "../lib/dom.js";

// One week, as the API has it.
const MAX_MINUTES = 10_080;

/**
 * By default it takes any minutes that the API does.
 * @param {number | null | undefined} value
 * @param {import("../lib/dom.js").Attributes} [attributes]
 */
export const amount = (value, attributes) =>
  h("input", { type: "number", min: 0, max: MAX_MINUTES, step: "any", value, ...attributes });

/** The time limit of a solve. @type {(placeholder: string, value?: number) => HTMLInputElement} */
export const secondsInput = (placeholder, value) => amount(value, { min: 0.1, max: 3600, placeholder });

/** @param {HTMLInputElement} input */
export const numberIn = (input) => (input.value === "" ? undefined : input.valueAsNumber);

/**
 * Without the fields that have no value.
 * @template {object} Fields
 * @param {Fields} fields
 * @returns {{ [Name in keyof Fields]: NonNullable<Fields[Name]> }}
 */
export const given = (fields) =>
  /** @type {any} */ (Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null)));

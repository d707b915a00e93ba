import { isolate } from "../lib/dom.js";

const NAMED = 6;

/** As "W1, W2 and 40 more". @param {string[]} names */
export function someOf(names) {
  const named = names.slice(0, NAMED).map(isolate).join(", ");
  return names.length > NAMED ? `${named} and ${(names.length - NAMED).toLocaleString("en")} more` : named;
}

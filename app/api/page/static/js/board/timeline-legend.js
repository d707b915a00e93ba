// What the timeline's blocks mean. It lists those that the plan has.

import { h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";

/** The look, the words, and the icon in it. @type {[string, string, import("../lib/icons.js").IconName?][]} */
const ENTRIES = [
  ["drive", "Driving"],
  ["stop", "Service"],
  ["stop survey", "Survey"],
  ["stop done", "Done"],
  ["stop assumed", "Assumed done"],
  ["wait", "Waiting"],
  ["stop break", "Break"],
  ["keys", "Keys in hand"],
  ["meeting member", "Crew meets"],
  ["stop depot", "At the lab", "flask"],
  ["late", "Late"],
  ["overtime", "Overtime"],
  ["stop aborted turned", "Turned round", "undo"],
];

// Always listed, so that the legend does not grow under someone who drags along the hours.
const BY_THE_CLOCK = ["stop done", "stop assumed"];

/** @param {HTMLElement} rows */
export const timelineLegend = (rows) =>
  ENTRIES.filter(([look]) => BY_THE_CLOCK.includes(look) || rows.querySelector(`.${look.replaceAll(" ", ".")}`)).map(
    ([look, text, symbol]) => h("li", {}, h("span", "sample", h("span", look, symbol && icon(symbol))), text),
  );

// A page of samples, with a column for each reading that it has.

import { USUAL_READINGS, readingLabel } from "../day/readings.js";
import { button } from "../lib/controls.js";
import { bdi, h, isolate } from "../lib/dom.js";
import { Zone, longDate } from "../lib/time.js";
import { boardLink } from "../links.js";

/** @import { Child } from "../lib/dom.js" */
/** @typedef {Schemas["Sample"]} Sample */

/**
 * @param {Sample[]} samples
 * @param {(site: string) => unknown} chooseSite
 */
export function sampleTable(samples, chooseSite) {
  const names = readingNames(samples);
  const zones = new Map([...new Set(samples.map(({ timezone }) => timezone))].map((name) => [name, new Zone(name)]));
  /** @type {(content: Child, className?: string) => HTMLElement} */
  const header = (content, className) => h("th", { scope: "col", class: className }, content);
  const headers = h(
    "tr",
    {},
    header(["Taken", zones.size === 1 && h("small", {}, samples[0].timezone)]),
    header("Site"),
    names.map((name) => header(text(bdi(readingLabel(name))), "number")),
    header("Bottles"),
    header("Technician"),
    header(["Handed in", h("small", {}, "by the timetable")]),
    header("Note"),
  );

  /** @param {Sample} sample */
  function row(sample) {
    const { record } = sample;
    const zone = /** @type {Zone} */ (zones.get(sample.timezone));
    const readings = new Map(Object.entries(record?.readings ?? {}));
    const bottles = record?.bottles?.map(isolate).join(", ");
    return h(
      "tr",
      {},
      cell("Taken", "time", [...taken(sample, zone), zones.size > 1 && h("small", {}, zone.name)]),
      siteHeader(sample, chooseSite),
      names.map((name) => cell(readingLabel(name), "number", readings.has(name) && reading(readings.get(name)))),
      cell("Bottles", "", bottles),
      cell("Technician", "", bdi(sample.technician_name || sample.technician)),
      cell("Handed in", "time", handedIn(sample, zone)),
      cell("Note", "remark", record?.note && bdi(record.note)),
    );
  }

  const table = h("table", {}, h("thead", {}, headers), h("tbody", {}, samples.map(row)));
  return h("section", { class: "card listing samples", tabindex: 0, "aria-label": "List of samples" }, table);
}

/** A narrow screen shows the label in place of the header. @type {(label: string, className: string, content: Child) => HTMLElement} */
const cell = (label, className, content) =>
  h("td", { class: className, "data-label": label }, content && text(content));

/**
 * @param {Sample} sample
 * @param {(site: string) => unknown} chooseSite
 */
function siteHeader({ site, name, visit }, chooseSite) {
  const chooser = button(name || site, () => chooseSite(site), { look: "link", dir: "auto", title: "Only this site" });
  const ids = [name && site, visit !== site && visit].map((id) => id && h("small", {}, bdi(id)));
  return h("th", { scope: "row" }, text(chooser, ids));
}

/** @param {Child[]} content */
const text = (...content) => h("div", "text", ...content);

/** The usual ones first, so that columns keep their places from page to page. @param {Sample[]} samples */
function readingNames(samples) {
  const taken = new Set(samples.flatMap(({ record }) => Object.keys(record?.readings ?? {})));
  return [...new Set([...USUAL_READINGS.keys(), ...[...taken].sort()])].filter((name) => taken.has(name));
}

/** @param {boolean | number | string | undefined} value */
const reading = (value) => bdi(typeof value === "boolean" ? (value ? "Yes" : "No") : String(value));

/** @type {(sample: Sample, zone: Zone) => (Node | string)[]} */
const taken = ({ day_id, taken_at }, zone) => [
  h("a", { href: boardLink(day_id), title: "Open the day" }, longDate(zone.date(taken_at))),
  ` ${zone.clock(taken_at)}`,
];

/** @type {(sample: Sample, zone: Zone) => Child} */
function handedIn({ taken_at, handed_in_at }, zone) {
  if (!handed_in_at) return h("span", "muted", "Not yet");
  const date = zone.date(handed_in_at);
  return [zone.clock(handed_in_at), date !== zone.date(taken_at) && h("small", {}, longDate(date))];
}

// What has changed in a route since its technician last acknowledged it.

import { partners } from "../day/crews.js";
import { nameList, stopName, stopTime, task, windowsText } from "../day/stops.js";
import { isolate } from "../lib/dom.js";
import { MINUTE, difference, instant } from "../lib/time.js";
import { count } from "../lib/words.js";
import { isNewer } from "../phone/taps.js";
import { isReportable, isToDo, stepsOf } from "./progress.js";

/** @import { DayView } from "../day/view.js" */

/**
 * @typedef {object} Entry A stop that is still to do.
 * @property {string} key
 * @property {string} name
 * @property {number} time
 * @property {Record<string, string>} facts A sentence for each thing of which a change is told.
 */
/**
 * @typedef {object} Seen
 * @property {number} plan The plan that was acknowledged.
 * @property {Entry[]} entries Its stops.
 * @property {Entry[]} added Those that were shown since, so that it is told if one goes again.
 * @property {string[]} alerts The visits whose alert was acknowledged.
 */

const MOVED_MINUTES = 20;
const NAMED = 6;

/** @type {(view: DayView, technician: string) => import("./progress.js").Step[]} */
const planned = (view, technician) => stepsOf(view.routes.get(technician)?.stops ?? [], view.plan.number, []);

/** @type {(view: DayView, technician: string) => Entry[]} */
function entriesOf(view, technician) {
  const steps = planned(view, technician).filter(
    (step) => isToDo(step) && (isReportable(step.stop) || step.stop.type === "depot"),
  );
  return steps.map(({ stop, key }) => {
    const visit = stop.type === "visit" ? view.visits.get(stop.id ?? "") : undefined;
    const hours = [visit && windowsText(view, visit), visit?.due && `due ${view.zone.clock(visit.due)}`];
    const facts = {
      crew: stop.with.length ? `now with ${partners(stop)}${stop.role ? "" : ", and you lead"}` : "now alone",
      keys: `keys now ${nameList(view, stop.keys.toSorted()) || "none"}`,
      direction: `now walked from its ${stop.reversed ? "far" : "first"} end`,
      hours: `hours now ${hours.filter(Boolean).join(", ") || "any time"}`,
      notes: stop.notes ? `new note: ${isolate(stop.notes)}` : "its note is gone",
    };
    const purpose = stop.type === "visit" ? "" : ` (${task(stop).toLowerCase()})`;
    return { key, name: isolate(stopName(stop)) + purpose, time: instant(stopTime(stop)), facts };
  });
}

/** The route as it is now, acknowledged. @type {(view: DayView, technician: string, alerts?: string[]) => Seen} */
export function seenNow(view, technician, alerts = []) {
  return { plan: view.plan.number, entries: entriesOf(view, technician), added: [], alerts };
}

/**
 * What to remember once a plan is on show. What only follows from one's own taps needs no acknowledging.
 * @type {(seen: Seen, view: DayView, technician: string, taps: Tap[]) => Seen}
 */
export function seenAfter(seen, view, technician, taps) {
  if (view.plan.number <= seen.plan) return seen;
  const hasTapped = taps.some((tap) => isNewer(tap, seen.plan));
  if (hasTapped && !changesSince(seen, view, technician, taps).length) return seenNow(view, technician, seen.alerts);
  const known = new Set([...seen.entries, ...seen.added].map(({ key }) => key));
  return { ...seen, added: [...seen.added, ...entriesOf(view, technician).filter(({ key }) => !known.has(key))] };
}

/** A sentence for each change. @type {(seen: Seen, view: DayView, technician: string, taps: Tap[]) => string[]} */
export function changesSince(seen, view, technician, taps) {
  if (view.plan.number <= seen.plan) return [];
  const own = taps.filter((tap) => isNewer(tap, seen.plan));
  const isUntapped = (/** @type {Entry} */ { key }) => !own.some(({ stop }) => stop === key);
  const before = new Map(seen.entries.map((entry) => [entry.key, entry]));
  const now = entriesOf(view, technician).filter(isUntapped);
  const present = new Set(planned(view, technician).flatMap(({ key, status }) => (status === "unserved" ? [] : key)));
  const added = now.filter(({ key }) => !before.has(key));
  const removed = [...seen.entries, ...seen.added].filter((entry) => !present.has(entry.key) && isUntapped(entry));
  const stayed = now.flatMap((is) =>
    before.has(is.key) ? { is, was: /** @type {Entry} */ (before.get(is.key)) } : [],
  );
  const order = seen.entries.filter((entry) => stayed.some(({ was }) => was === entry));
  const reordered = stayed.filter(({ was }, index) => was !== order[index]).map(({ is }) => is);
  // One's own reports and delays move the times as a matter of course.
  const moved = own.length
    ? []
    : stayed.filter(({ is, was }) => Math.abs(is.time - was.time) >= MOVED_MINUTES * MINUTE);

  const timed = (/** @type {Entry} */ { name, time }) => `${name} at ${view.zone.clock(time)}`;
  return [
    listed("Added", added.map(timed)),
    listed(
      "Removed",
      removed.map(({ name }) => name),
    ),
    listed(
      "New order",
      reordered.map(({ name }) => name),
    ),
    ...stayed.flatMap(({ is, was }) =>
      Object.entries(is.facts).flatMap(([fact, text]) => (text === was.facts[fact] ? [] : `${is.name}: ${text}`)),
    ),
    listed(
      "New times",
      moved.map(({ is, was }) => `${timed(is)} (${difference((is.time - was.time) / MINUTE)})`),
      2,
    ),
  ].filter(Boolean);
}

/** @type {(title: string, texts: string[], most?: number) => string} */
function listed(title, texts, most = NAMED) {
  const more = texts.length > most ? `, and ${count(texts.length - most, "more stop")}` : "";
  return texts.length ? `${title}: ${texts.slice(0, most).join(", ")}${more}` : "";
}

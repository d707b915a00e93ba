// Events and batches in a few words, with names.

import { rolesOf } from "../day/crews.js";
import { isolate } from "../lib/dom.js";
import { duration, longDate } from "../lib/time.js";
import { count, label, nameOf } from "../lib/words.js";
import { isWell } from "../map/marks.js";

/** @import { DayView } from "../day/view.js" */

const SHOWN = 3;

/** The fields that do not read well under their own names. @type {Record<string, string>} */
const FIELDS = {
  service_minutes: "duration",
  window: "hours",
  windows: "hours",
  due: "due time",
  max_hold_minutes: "holding time",
  technician: "pin",
  after: "what it follows",
  key_return: "key's return",
  one_way: "direction",
  capacity: "cooler",
};

/**
 * As "09:00", or "17:20 on Sun 28 Feb 2027" if that is not the day's date.
 * @param {DayView} view
 * @param {import("../lib/time.js").Moment} moment
 */
export function timeOn({ zone, day }, moment) {
  const date = zone.date(moment);
  return zone.clock(moment) + (date === day.date ? "" : ` on ${longDate(date)}`);
}

/** The log has a time as it was sent: a clock time, or a timestamp. @type {(view: DayView, time: string) => string} */
function sentTime(view, time) {
  if (/T.*(Z|[+-]\d\d:?\d\d)$/i.test(time) && !Number.isNaN(Date.parse(time))) return view.zone.clock(time);
  return time.replace(/^.*\dT/, "").replace(/^(\d+:\d\d):[\d.]+/, "$1");
}

/** @type {(event: DayEvent, view: DayView) => string} */
export function describe(event, view) {
  const { type, visit, technician, key_center, minutes, time, retry_after, note, changes } = event;
  const id = typeof visit === "object" ? visit.id : (visit ?? "");
  // A visit from the register is sent without its name, and one that was undone has left the day.
  const site = { ...view.places.get(id), ...(typeof visit === "object" && visit.name ? visit : {}), id };
  const place = isolate(nameOf(site));
  const center = isolate(view.name(key_center ?? ""));
  const person =
    technician && isolate(typeof technician === "object" ? nameOf(technician) : view.technicianName(technician));
  const pinned = rolesOf(site).length > 1 ? `Role 0 of ${place}` : place;
  const at = time ? ` at ${sentTime(view, time)}` : "";
  const fields = [...new Set(Object.keys(changes ?? {}).map((name) => FIELDS[name] ?? name.replaceAll("_", " ")))];
  const changed = fields.length ? `changed: ${fields.join(", ")}` : "changed";
  /** @type {Record<string, () => string>} */
  const phrases = {
    alert: () => `Alert at ${place}`,
    site_inaccessible: () =>
      (isWell(site) ? `Door broken at ${place}` : `No way in at ${place}`) +
      (note ? ` (${isolate(note)})` : "") +
      (retry_after ? `, to try again after ${sentTime(view, retry_after)}` : ""),
    visit_added: () => `${place} added`,
    visit_changed: () => `${place} ${changed}`,
    visit_cancelled: () => `${place} cancelled`,
    visit_restored: () => `${place} restored`,
    visit_pinned: () => (person ? `${pinned} moved to ${person}` : `${pinned} unpinned`),
    visit_done: () => `${place} done${person ? ` by ${person}` : ""}${at}`,
    technician_delayed: () => `${person} delayed by ${duration(minutes ?? 0)}`,
    technician_unavailable: () => `${person} unavailable`,
    technician_available: () => `${person} is back`,
    technician_added: () => `${person} joins`,
    technician_changed: () => `${person} ${changed}`,
    keys_picked_up: () => `${person} took keys at ${center}`,
    keys_returned: () => `${person} returned keys to ${center}`,
  };
  return phrases[type]?.() ?? label(type);
}

/**
 * @param {Batch} batch
 * @param {DayView} view
 * @param {Change[]} [moves] For hand-made routes, the `changes` of the plan that they made.
 */
export function describeBatch({ events, routes, sent_by, at }, view, moves) {
  /** The log leaves out who did a visit if the sender did. @param {DayEvent} event */
  function whole(event) {
    if (event.type !== "visit_done" || event.technician) return event;
    const stop = view.service(String(event.visit));
    return { ...event, technician: sent_by.technician ?? (stop?.stop.reported_at ? stop.route.technician : null) };
  }
  /** A drag to another technician also pins the visit there. @param {DayEvent} event */
  const isTold = ({ type, visit, technician }) =>
    type === "visit_pinned" && moves?.some((move) => move.visit === visit && move.to === technician);
  const told = events.filter((event) => !isTold(event)).map((event) => describe(whole(event), view));
  const phrases = [...told, ...(routes ? byHand(view, moves) : [])];
  if (!phrases.length) return `Clock moved to ${timeOn(view, at)}`;
  const more = phrases.length - SHOWN;
  return (more > 1 ? [...phrases.slice(0, SHOWN), `and ${count(more, "more change")}`] : phrases).join("; ");
}

/** @type {(view: DayView, moves?: Change[]) => string[]} */
export function byHand(view, moves) {
  if (!moves) return ["Routes changed by hand"];
  if (!moves.length) return ["Order of stops changed by hand"];
  return moves.map(({ visit, to }) => {
    const place = isolate(view.name(visit));
    return to ? `${place} moved to ${isolate(view.technicianName(to))} by hand` : `${place} taken out by hand`;
  });
}

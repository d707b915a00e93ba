// What a dispatcher can do to a visit. Each action is a few fields and the events that they come to.

import { isPipe } from "../day/pipes.js";
import { visitFields, visitInput } from "../fields/visit.js";
import { field, select } from "../lib/controls.js";
import { h, isolate } from "../lib/dom.js";
import { instant, timestamp } from "../lib/time.js";

/** @import { DayView } from "../day/view.js" */

/**
 * @typedef {object} Action
 * @property {import("../board/state.js").Selection} subject
 * @property {HTMLElement[]} [fields] A change in one makes a new preview.
 * @property {boolean} [wide] It has so many fields that the preview stands beside them.
 * @property {HTMLElement} [intro] Stands above the preview.
 * @property {(time: number, current: DayView) => DayEvent[]} events Asked for again at each refresh of the preview.
 * @property {(current: DayView, time: number) => Record<string, string[]>} [routes] Hand-made, in place of a search.
 * @property {Batch} [undoes] The batch that it takes back, in place of any events.
 * @property {string} [title] In place of the words for its events.
 * @property {() => Visit} [newcomer] The visit that it adds to the day.
 */

/** @type {(visit: Visit, event: DayEvent) => Action} */
const onVisit = ({ id }, event) => ({ subject: { place: id }, events: () => [{ ...event, visit: id }] });

/** @param {Visit} visit */
export const cancel = (visit) => onVisit(visit, { type: "visit_cancelled" });

/** @param {Visit} visit */
export const alertOn = (visit) => onVisit(visit, { type: "alert" });

/** @param {Visit} visit */
export const unpin = (visit) => onVisit(visit, { type: "visit_pinned", technician: null });

/** @param {Visit} visit */
export const restore = (visit) => onVisit(visit, { type: "visit_restored" });

/** A report that reaches the office by other means. @type {(view: DayView, visit: Visit, now: number) => Action} */
export function done(view, { id }, now) {
  const call = view.service(id);
  const likely = call && !view.isOpen(id, now) ? call.stop.departure : now;
  const time = h("input", { type: "time", value: view.zone.clock(likely), required: true });
  const who = select(
    view.technicians.map((technician) => [technician, view.technicianName(technician)]),
    call?.route.technician,
  );
  return {
    subject: { place: id },
    fields: [field("Finished at", time), field("Done by", who)],
    events: () => [{ type: "visit_done", visit: id, technician: who.value, time: time.value }],
  };
}

/** @type {(view: DayView, visit: Place) => Action} */
export function doorBroken(view, { id }) {
  const retry = h("input", { type: "time" });
  const note = h("input", { dir: "auto", maxlength: 500 });
  /** Someone who runs late reaches a door after the clock has taken the visit for done. @type {(time: number, current: DayView) => string | undefined} */
  function leftAt(time, current) {
    const call = current.service(id);
    if (!call || current.isOpen(id, time)) return undefined;
    // Once the day is over, nobody stands at the door any more.
    return timestamp(time > current.end ? instant(call.stop.departure) : time);
  }
  return {
    subject: { place: id },
    fields: [field("Try again after (optional)", retry), field("Note (optional)", note)],
    events: (time, current = view) => [
      {
        type: "site_inaccessible",
        visit: id,
        retry_after: retry.value || undefined,
        note: note.value.trim() || undefined,
        time: leftAt(time, current),
      },
    ],
  };
}

/** @type {(view: DayView, visit: Visit) => Action} */
export function change(view, visit) {
  const others = [...view.visits.values()].filter(({ id }) => id !== visit.id);
  const fields = visitFields(visitInput(visit, view.zone), { others, pipe: isPipe(visit) });
  return {
    subject: { place: visit.id },
    title: `Change ${isolate(view.name(visit.id))}`,
    wide: true,
    fields: [fields.element],
    events() {
      const changes = fields.changes();
      return Object.keys(changes).length ? [{ type: "visit_changed", visit: visit.id, changes }] : [];
    },
  };
}

// What a dispatcher can do to a day. Each action is a few fields and the events that they come to.

import { duties, rolesOf } from "../day/crews.js";
import { field, select } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { timestamp } from "../lib/time.js";
import { numberedId } from "../lib/words.js";

/** @import { DayView } from "../day/view.js" */

/**
 * @typedef {object} Action
 * @property {import("../board/state.js").Selection} subject
 * @property {HTMLElement[]} [fields] A change in one makes a new preview.
 * @property {(time: number) => DayEvent[]} events
 * @property {(current: DayView) => Record<string, string[]>} [routes] Hand-made routes, in place of a search. Asked
 *   for again at each refresh of the preview.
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

/** @type {(visit: Visit, technician: string) => Action} */
export const done = (visit, technician) => onVisit(visit, { type: "visit_done", technician });

/** @type {(view: DayView, visit: Place) => Action} */
export function doorBroken(view, { id }) {
  const retry = h("input", { type: "time" });
  return {
    subject: { place: id },
    fields: [field("Try again after (optional)", retry)],
    events: (time) => [
      {
        type: "site_inaccessible",
        visit: id,
        retry_after: retry.value ? timestamp(view.zone.nearest(retry.value, time)) : undefined,
        // Someone who runs late reaches a door after the clock has taken the visit for done.
        time: view.isOpen(id, time) ? undefined : timestamp(time),
      },
    ],
  };
}

/** Pins a visit, or role 0 of its crew. @type {(view: DayView, visit: Visit) => Action} */
export function move(view, visit) {
  const { id } = visit;
  const [{ skills }, ...rest] = rolesOf(visit);
  const [holder, ...partners] = view.crew(id).map(({ route }) => route.technician);
  const barred = [holder, ...rest.map(({ technician }) => technician)];
  /** @param {string} other */
  const able = (other) => skills.every((skill) => view.technician(other)?.skills.includes(skill));
  const others = view.technicians.filter((other) => !barred.includes(other) && !view.routes.get(other)?.unavailable);
  const target = select(
    others.map((other) => [other, view.technicianName(other) + (able(other) ? "" : " (lacks the skills)")]),
    others.find((other) => able(other) && !partners.includes(other)) ?? others.find(able),
    { required: true },
  );
  const part = duties(visit);
  return {
    subject: { place: id },
    fields: [rest.length ? field("Move role 0 to", target, part && `Role 0 ${part}.`) : field("Move to", target)],
    events: () => [{ type: "visit_pinned", visit: id, technician: target.value }],
  };
}

/** @type {(technician: string) => Action} */
export function delayed(technician) {
  const minutes = h("input", { type: "number", min: 1, value: 30, required: true });
  return {
    subject: { technician },
    fields: [field("Minutes of delay", minutes)],
    events: () => [{ type: "technician_delayed", technician, minutes: minutes.valueAsNumber }],
  };
}

/** @type {(technician: string) => Action} */
export const unavailable = (technician) => ({
  subject: { technician },
  events: () => [{ type: "technician_unavailable", technician }],
});

/** For the keys of someone who dropped out. @type {(view: DayView, technician: string, wells: string[]) => Action} */
export function keysReturned(view, technician, wells) {
  const centers = new Set(
    wells.map((id) => view.visits.get(id)).map((well) => well?.key_return ?? well?.key_center ?? ""),
  );
  return {
    subject: { technician },
    events: () => [...centers].map((center) => ({ type: "keys_returned", technician, key_center: center })),
  };
}

/** @type {(view: DayView) => Action} */
export function addTechnician(view) {
  const id = h("input", { value: numberedId("T", new Set(view.technicians)), required: true, dir: "auto" });
  const name = h("input", { placeholder: "Optional", dir: "auto" });
  return {
    subject: {},
    fields: [field("Id", id), field("Name", name)],
    events: () => [
      { type: "technician_added", technician: { id: id.value.trim(), name: name.value.trim() || undefined } },
    ],
  };
}

// One date of a schedule in the shape of a stored day, so that the board's map and timeline can draw it.

import { Zone, timestamp } from "../lib/time.js";
import { spanOf } from "../start/shifts.js";

/** It has only what those two read. @type {(programme: Programme, day: ScheduleDay) => StoredDay} */
export function asDay(programme, { date, routes: scheduled = [], away = [] }) {
  const calendar = { date, zone: new Zone(programme.timezone) };
  const routes = scheduled.map((route) => ({ ...route, unavailable: away.includes(route.technician) }));
  const stops = new Map(routes.flatMap((route) => route.stops.map((stop) => [stop.id, stop])));
  /** @param {ShiftRequest} shift */
  function dated(shift) {
    const { start, end } = spanOf(shift, calendar);
    return { start: timestamp(start), end: shift.end ? timestamp(end) : null };
  }
  /** @param {{ id: string }} place */
  const isCalledAt = ({ id }) => stops.has(id);
  const day = {
    ...programme,
    date,
    // No stop is over, whatever the clock says.
    tracking: "reports",
    key_centers: programme.key_centers.filter(isCalledAt),
    visits: programme.visits.filter(isCalledAt).map((visit) => ({ ...visit, priority: stops.get(visit.id)?.priority })),
    technicians: programme.technicians.map((person) => ({ ...person, shift: dated(person.shift) })),
    shift: dated(programme.shift),
    plan: { status: "done", routes, unserved: [], changes: [], warnings: [] },
  };
  return /** @type {StoredDay} */ (/** @type {unknown} */ (day));
}

// Where the shifts of a day that is not made yet stand against the real time.

import { serviceTime } from "../api/clock.js";
import { HOUR, MINUTE, addDays, timestamp } from "../lib/time.js";

/** @import { Zone } from "../lib/time.js" */

/** @typedef {{ date: string, zone: Zone }} Calendar */

// As the service counts a shift with no limit.
const OPEN_SHIFT = 12 * HOUR;
const ROUND = 5 * MINUTE;

/** Now, rounded up to a time that people can be told. */
export const soon = () => Math.ceil(serviceTime() / ROUND) * ROUND;

/** @param {string} time */
export const isTimestamp = (time) => time.includes("T");

/**
 * @param {string} time A clock time or a timestamp.
 * @param {Calendar} calendar
 * @param {number} [after] A clock time before it is on the next date.
 */
function instantOf(time, { date, zone }, after = -Infinity) {
  if (isTimestamp(time)) return Date.parse(time);
  const first = zone.at(date, time);
  return first < after ? zone.at(addDays(date, 1), time) : first;
}

/** @type {(shift: ShiftRequest, calendar: Calendar) => { start: number, end: number }} */
export function spanOf(shift, calendar) {
  const start = instantOf(shift.start || "08:00", calendar);
  const open = start + ((shift.max_minutes ?? 0) * MINUTE || OPEN_SHIFT);
  return { start, end: shift.end ? instantOf(shift.end, calendar, start) : open };
}

/** From the first start to the last end. @type {(shifts: ShiftRequest[], calendar: Calendar) => { start: number, end: number }} */
export function workingSpan(shifts, calendar) {
  const spans = shifts.map((shift) => spanOf(shift, calendar));
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

/** Today if no shift has begun, else tomorrow. @type {(shifts: ShiftRequest[], zone: Zone) => string} */
export function nextDate(shifts, zone) {
  const date = zone.date(serviceTime());
  return workingSpan(shifts, { date, zone }).start < serviceTime() ? addDays(date, 1) : date;
}

/**
 * What is left of a shift at an instant: itself if it has not begun, and null if it is over.
 * @type {(shift: ShiftRequest, from: number, calendar: Calendar) => ShiftRequest | null}
 */
export function restOf(shift, from, calendar) {
  const { start, end } = spanOf(shift, calendar);
  if (from <= start) return shift;
  if (shift.end && end <= from) return null;
  const { date, zone } = calendar;
  const isBreakAhead = shift.break && instantOf(shift.break.latest, calendar, start) > from;
  const time = zone.date(from) === date ? zone.clock(from) : timestamp(from);
  return { ...shift, start: time, break: isBreakAhead ? shift.break : null };
}

// When a day takes reports. The service has the same limits for a technician's token.

import { serviceTime } from "../api/clock.js";
import { DAY, HOUR, instant } from "../lib/time.js";

/** @import { DayView } from "../day/view.js" */
/** @typedef {"ahead" | "running" | "over"} Phase */

const BEFORE_MS = 2 * HOUR;
const AFTER_MS = 12 * HOUR;

/** A technician's shift. One with no end lasts as long as the routes. @type {(view: DayView, technician: string) => [number, number]} */
export function workingSpan(view, technician) {
  const { start, end } = view.technician(technician)?.shift ?? view.day.shift;
  return [instant(start), end ? instant(end) : view.end];
}

/** The first instant of which a report can be. @type {(view: DayView, technician: string) => number} */
export const firstReport = (view, technician) => workingSpan(view, technician)[0] - BEFORE_MS;

/** @type {(view: DayView, technician: string) => Phase} */
export function phaseOf(view, technician) {
  const [start, end] = workingSpan(view, technician);
  const isOpenEnded = !view.technician(technician)?.shift.end;
  const last = Math.max(end + AFTER_MS, isOpenEnded ? start + DAY : 0);
  return serviceTime() < start - BEFORE_MS ? "ahead" : serviceTime() > last ? "over" : "running";
}

// The service's ranking of the technicians for one visit.

import { dayPath } from "../api/days.js";
import { json } from "../api/http.js";
import { MINUTE, difference, timestamp } from "../lib/time.js";
import { callOf, nearestGap } from "./places.js";

/** @import { Board } from "../board/state.js" */
/** @import { DayView } from "../day/view.js" */
/** @import { Gap, Lifted } from "./places.js" */

/** @typedef {Schemas["Move"]} Move */

/** Panels are drawn anew at each tick, and the answer takes the service a moment. @type {WeakMap<DayView, Map<string, Promise<Move[]>>>} */
const asked = new WeakMap();

/** The best first. @type {(board: Board, visit: string) => Promise<Move[]>} */
export function rankedMoves(board, visit) {
  const { current } = board.state;
  const answers = asked.get(current) ?? new Map();
  const key = `${Math.floor(board.time / MINUTE)} ${visit}`;
  asked.set(current, answers);
  if (!answers.has(key)) {
    const query = { visit, at: timestamp(board.time) };
    const answer = json(`${dayPath(board.dayId)}/plans/current/moves`, { query, signal: board.signal });
    answers.set(
      key,
      answer.then(({ moves }) => moves),
    );
    answer.catch(() => answers.delete(key));
  }
  return answers.get(key);
}

/** @param {Move} move */
export const costText = ({ fit, cost_minutes }) =>
  ({ fits: difference(cost_minutes ?? 0), no_room: "No room", barred: "Cannot" })[fit];

/** Of a crew, only role 0 is ranked and pinned. @type {(view: DayView, lifted: Lifted) => boolean} */
export const isLead = (view, lifted) => !callOf(view, lifted)?.stop.role;

/**
 * The gap of a move that fits. With no open visit before it, that is the first.
 * @template {Gap} Found
 * @param {Found[]} gaps
 * @param {Move} move
 */
export const bestGap = (gaps, { technician, follows }) =>
  nearestGap(gaps, { technician, follows: follows ?? undefined });

/** @type {(visit: string, technician: string | null) => DayEvent} */
export const pinEvent = (visit, technician) => ({ type: "visit_pinned", visit, technician });

/** Pins the visit, and leaves its place to a search. @type {(visit: string, technician: string) => import("../act/actions.js").Action} */
export const pinAction = (visit, technician) => ({
  subject: { place: visit },
  events: () => [pinEvent(visit, technician)],
});

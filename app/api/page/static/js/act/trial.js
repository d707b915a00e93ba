// An action's dry run, and the request that stores the same.

import { sendEvents, sendUndo, tryEvents, tryUndo } from "../api/days.js";
import { ApiError, newKey } from "../api/http.js";
import { DayView, servedStops } from "../day/view.js";
import { MINUTE, timestamp } from "../lib/time.js";

/** @import { Board } from "../board/state.js" */
/** @import { Action } from "./actions.js" */

// Technicians drive on while a preview is read. After this long, it no longer tells what would happen.
const SHELF_LIFE_MS = 3 * MINUTE;
// A count and no time limit, so that Apply gives the very plan of the preview, however busy the machine is.
const EFFORT = { iterations: 8000 };
const REPLAN_PATIENCE_MS = 10_000;
export const MAX_CONFLICTS = 5;

/**
 * @typedef {object} Trial
 * @property {DayView} before The plan that was in force.
 * @property {DayView} after
 * @property {number} basedOn
 * @property {number} time
 * @property {boolean} rehearsed Whether `time` is one that the dispatcher chose, and not the present.
 * @property {() => Promise<StoredDay>} store Takes effect once, however often it is called.
 */

/** Whether a request was refused because another plan came first. @param {unknown} error */
export const isConflict = (error) => error instanceof ApiError && error.status === 409;

/**
 * Tries an action on the newest plan.
 * @param {Board} board
 * @param {Action} action
 * @param {boolean} rehearsed At the chosen time, and not at the present.
 * @param {AbortSignal} signal
 * @returns {Promise<Trial>}
 */
export async function tryOut(board, action, rehearsed, signal) {
  for (let conflicts = 0; ; conflicts++) {
    // Routes that were made from an older plan would silently take back what the newer one changes.
    await board.replanned(action.routes ? signal : AbortSignal.any([signal, AbortSignal.timeout(REPLAN_PATIENCE_MS)]));
    signal.throwIfAborted();
    const [before, basedOn, time] = [board.state.current, board.newest, rehearsed ? board.time : board.present];
    const { dryRun, store } = requests(board, action, time, rehearsed);
    try {
      const after = new DayView(before.day, await dryRun(signal), action.newcomer && [action.newcomer()]);
      return { before, after, basedOn, time, rehearsed, store };
    } catch (error) {
      if (!isConflict(error) || conflicts === MAX_CONFLICTS) throw error;
      await board.feed.refresh();
    }
  }
}

/**
 * @param {Board} board
 * @param {Action} action
 * @param {number} time
 * @param {boolean} rehearsed
 * @returns {{ dryRun(signal: AbortSignal): Promise<Plan>, store(): Promise<StoredDay> }}
 */
function requests(board, action, time, rehearsed) {
  const { dayId, newest, state } = board;
  const key = newKey();
  if (action.undoes) {
    const undo = { batch: action.undoes.number, based_on: newest, solve: EFFORT };
    return { dryRun: (signal) => tryUndo(dayId, undo, signal), store: () => sendUndo(dayId, undo, key) };
  }
  const batch = {
    // A plain change must not hold the clock ahead once the rehearsal that put it there is undone.
    at: board.isAhead && !rehearsed ? undefined : timestamp(time),
    events: action.events(time, state.current),
    based_on: newest,
    ...(action.routes ? { routes: action.routes(state.current, time) } : { solve: EFFORT }),
  };
  return { dryRun: (signal) => tryEvents(dayId, batch, signal), store: () => sendEvents(dayId, batch, key) };
}

/** Whether the day or the clock has moved on since a trial. @type {(board: Board, trial: Trial) => boolean} */
export const isStale = (board, { before, basedOn, time, rehearsed }) =>
  basedOn !== board.newest ||
  before.plan.number !== board.state.current.plan.number ||
  Math.abs((rehearsed ? board.time : board.present) - time) > SHELF_LIFE_MS;

/** Who gets which visits, in which order, and what is unserved. Times do not count. @param {Trial} trial */
const outcome = ({ after: { plan } }) =>
  JSON.stringify([
    plan.routes.flatMap((route) => servedStops(route).map(({ id }) => [route.technician, id])),
    plan.unserved.map(({ visit }) => visit).sort(),
  ]);

/** @type {(one: Trial, other: Trial) => boolean} */
export const sameOutcome = (one, other) => outcome(one) === outcome(other);

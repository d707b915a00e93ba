// What can be done to the selected visit.

import * as actions from "../act/actions.js";
import { alertAtVisit } from "../act/new-visit.js";
import { rolesOf } from "../day/crews.js";
import { isPipe } from "../day/pipes.js";
import { HOUR } from "../lib/time.js";
import { isWell } from "../map/marks.js";
import { isMovable } from "../move/places.js";
import { actionButton } from "./parts.js";

/** @import { Board } from "./state.js" */

// Before this, nobody can have done any of a day's work.
const EARLY_START_MS = 2 * HOUR;

/** @type {(board: Board, visit: Visit) => boolean} */
const isWithdrawn = ({ state }, { id }) =>
  ["cancelled", "inaccessible"].includes(state.view.unserved.get(id)?.reason ?? "");

/** @type {(board: Board, visit: Visit) => boolean} */
export function mayMove(board, visit) {
  const { view } = board.state;
  const call = view.service(visit.id);
  return call ? isMovable(view, call, board.time) : !isWithdrawn(board, visit);
}

/** @type {(board: Board, visit: Visit) => (HTMLElement | false)[]} */
export const visitActions = (board, visit) =>
  (board.state.view.isOpen(visit.id, board.time) ? openActions : servedActions)(board, visit);

/** @type {typeof visitActions} */
function openActions(board, visit) {
  const { view } = board.state;
  const reason = view.unserved.get(visit.id)?.reason;
  const [withdrawn, wanted] = [isWithdrawn(board, visit), reason !== "cancelled"];
  const isPinned = rolesOf(visit)[0].technician !== null;
  const door = reason === "inaccessible" ? "Try again later" : noWayIn(visit);
  return [
    withdrawn && actionButton(board, () => actions.restore(visit), "Restore", "undo"),
    wanted && actionButton(board, () => actions.doorBroken(view, visit), door, "door"),
    wanted && actionButton(board, () => actions.change(view, visit), "Change", "edit"),
    isPinned && mayMove(board, visit) && actionButton(board, () => actions.unpin(visit), "Unpin"),
    (withdrawn || visit.priority !== "urgent") && actionButton(board, () => actions.alertOn(visit), "Alert", "alert"),
    board.time > view.start - EARLY_START_MS &&
      actionButton(board, () => actions.done(view, visit, board.time), "Done"),
    wanted && actionButton(board, () => actions.cancel(visit), "Cancel visit"),
  ];
}

/** @type {typeof visitActions} */
function servedActions(board, visit) {
  const { view } = board.state;
  const byClockAlone = !view.service(visit.id)?.stop.reported_at;
  const again = `Alert: ${isPipe(visit) ? "survey" : "sample"} again`;
  return [
    byClockAlone && actionButton(board, () => actions.done(view, visit, board.time), "Done", "check"),
    byClockAlone && actionButton(board, () => actions.doorBroken(view, visit), noWayIn(visit), "door"),
    actionButton(board, () => alertAtVisit(board, visit), again, "alert"),
  ];
}

/** @param {Visit} visit */
const noWayIn = (visit) => (isWell(visit) ? "Door broken" : "Cannot get in");

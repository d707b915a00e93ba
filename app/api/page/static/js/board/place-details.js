// A selected visit, key center or depot.

import * as actions from "../act/actions.js";
import { alertAtVisit } from "../act/alert.js";
import { duties, rolesOf } from "../day/crews.js";
import { endName, isPipe, stretch, viaText } from "../day/pipes.js";
import { lateTag, nameList, stateTag, stopHours, task, titled, urgentTag, windowsText } from "../day/stops.js";
import { bdi, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { duration, instant } from "../lib/time.js";
import { distance, label, reasonLabel } from "../lib/words.js";
import { isWell } from "../map/marks.js";
import { linkFacts } from "./link-facts.js";
import { actionButton, closer, facts, heading, item, panel, placeLink } from "./parts.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Board } from "./state.js" */

/**
 * @param {Board} board
 * @param {Place} place
 */
export function placeDetails(board, place) {
  const { view } = board.state;
  const visit = view.visits.get(place.id);
  const omission = view.unserved.get(place.id);
  const calls = view
    .calls(place.id)
    .map((call) =>
      item(
        `${call.route.technician} ${call.index}`,
        false,
        () => board.select({ technician: call.route.technician }),
        h("time", "muted", stopHours(view, call.stop)),
        h(
          "span",
          "grow",
          view.person(call.route.technician),
          !visit && h("small", {}, task(call.stop), call.stop.keys.length > 0 && `: ${nameList(view, call.stop.keys)}`),
          visit && roleLine(visit, call.stop),
          call.stop.via.length > 0 && h("small", {}, viaText(view, call.stop)),
        ),
        lateTag(call.stop),
        stateTag(view.stateAt(call, board.shownTime)),
      ),
    );
  const body = h(
    "div",
    "stack tight",
    omission && notice("warning", h("p", {}, h("b", {}, `${reasonLabel(omission.reason)}. `), omission.detail)),
    h("div", "items", calls),
    visit && visitFacts(board, visit),
  );
  const offer = view.isOpen(place.id, board.time) ? visitActions : servedActions;
  const buttons = visit && board.canAct && offer(board, visit);
  return panel("Selection", [heading(titled(place)), visit && urgentTag(visit), closer(board)], body, buttons);
}

/** @type {(visit: Visit, stop: Stop) => HTMLElement | null} */
function roleLine(visit, { role, state }) {
  if (role === null) return null;
  const part = role === 0 && state !== "aborted" && duties(visit);
  return h("small", {}, `Role ${role}`, part && `: ${part}`);
}

/**
 * @param {Board} board
 * @param {Visit} visit
 */
function visitFacts(board, visit) {
  const { view } = board.state;
  /** @param {string | null | undefined} id */
  const center = (id) => id && placeLink(board, id);
  // A crew's skills and pins are told role by role.
  const roles = rolesOf(visit);
  const alone = roles.length === 1 ? roles[0] : null;
  return facts({
    Kind: `${label(visit.kind ?? "other")}, ${duration(visit.service_minutes ?? 0)}`,
    ...pipeFacts(view, visit),
    ...linkFacts(board, visit),
    "Key from": center(visit.key_center),
    "Key back to": visit.key_return !== visit.key_center && center(visit.key_return),
    Window: windowsText(view, visit),
    Due: visit.due && view.zone.clock(visit.due),
    Skills: alone?.skills.join(", "),
    "Holding time": visit.max_hold_minutes != null && duration(visit.max_hold_minutes),
    Priority: visit.priority === "low" && "Low",
    "Pinned to": alone?.technician && view.person(alone.technician),
    Notes: visit.notes && bdi(visit.notes),
  });
}

/** @type {(view: DayView, visit: Visit) => Parameters<typeof facts>[0]} */
function pipeFacts(view, { id, from, to, length_m, one_way }) {
  if (!from || !to) return {};
  const survey = view.service(id)?.stop.survey;
  return {
    [survey ? "Start at" : "From"]: endName(view, survey?.entry ?? from),
    [survey ? "Walk to" : "To"]: endName(view, survey?.exit ?? to),
    Length: length_m != null && (survey ? stretch(survey) : distance(length_m)),
    Direction: one_way ? "One way" : "Either way",
  };
}

/**
 * @param {Board} board
 * @param {Visit} visit
 */
function visitActions(board, visit) {
  const { view } = board.state;
  const call = view.service(visit.id);
  const reason = view.unserved.get(visit.id)?.reason ?? "";
  const withdrawn = ["cancelled", "inaccessible"].includes(reason);
  const isWaitedFor = call && instant(call.stop.begin) > Math.max(board.time, instant(call.stop.arrival));
  const movable = !withdrawn && (!call || isWaitedFor || view.stateAt(call, board.time) === "planned");
  return [
    reason !== "cancelled" &&
      actionButton(
        board,
        actions.doorBroken(view, visit),
        reason === "inaccessible" ? "Try again later" : noWayIn(visit),
        "door",
      ),
    movable && view.technicians.length > 1 && actionButton(board, actions.move(view, visit), "Move", "move"),
    movable && rolesOf(visit)[0].technician && actionButton(board, actions.unpin(visit), "Unpin"),
    (withdrawn || visit.priority !== "urgent") && actionButton(board, actions.alertOn(visit), "Alert", "alert"),
    call && actionButton(board, actions.done(visit, call.route.technician), "Done"),
    reason !== "cancelled" && actionButton(board, actions.cancel(visit), "Cancel visit"),
  ];
}

/**
 * @param {Board} board
 * @param {Visit} visit
 */
function servedActions(board, visit) {
  const { view } = board.state;
  const byClockAlone = !view.service(visit.id)?.stop.reported_at;
  return [
    byClockAlone && actionButton(board, actions.doorBroken(view, visit), noWayIn(visit), "door"),
    actionButton(board, alertAtVisit(board, visit), `Alert: ${isPipe(visit) ? "survey" : "sample"} again`, "alert"),
  ];
}

/** @param {Visit} visit */
const noWayIn = (visit) => (isWell(visit) ? "Door broken" : "Cannot get in");

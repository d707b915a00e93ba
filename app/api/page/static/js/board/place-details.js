// A selected visit, key center or depot.

import { duties, rolesOf } from "../day/crews.js";
import { endName, stretch, viaText } from "../day/pipes.js";
import { lateTag, nameList, stateTag, stopHours, task, titled, urgentTag, windowsText } from "../day/stops.js";
import { bdi, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { duration } from "../lib/time.js";
import { distance, label, reasonLabel } from "../lib/words.js";
import { movePanel } from "../move/panel.js";
import { linkFacts } from "./link-facts.js";
import { closer, facts, heading, item, panel, placeLink } from "./parts.js";
import { reportFacts } from "./report-facts.js";
import { mayMove, visitActions } from "./visit-actions.js";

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
          (!visit || call.stop.turned) && taskLine(view, call.stop),
          visit && roleLine(visit, call.stop),
          call.stop.via.length > 0 && h("small", {}, viaText(view, call.stop)),
        ),
        lateTag(call.stop),
        stateTag(view.stateAt(call, board.shownTime), call.stop),
      ),
    );
  const hasTakers = view.technicians.length > (view.service(place.id) ? 1 : 0);
  const body = h(
    "div",
    "stack tight",
    omission &&
      notice("warning", h("p", {}, h("b", {}, `${reasonLabel(omission.reason)}. `), view.inWords(omission.detail))),
    h("div", "items", calls),
    visit ? visitFacts(board, visit) : counterFacts(view, place.id),
    visit && board.canAct && hasTakers && mayMove(board, visit) && movePanel(board, visit),
  );
  const buttons = visit && board.canAct && visitActions(board, visit);
  return panel("Selection", [heading(titled(place)), visit && urgentTag(visit), closer(board)], body, buttons);
}

/** With the keys or the samples that change hands. @type {(view: DayView, stop: Stop) => HTMLElement} */
function taskLine(view, stop) {
  const things = stop.turned ? [] : [...stop.keys, ...stop.handed_in];
  return h("small", {}, task(stop), things.length > 0 && `: ${nameList(view, things)}`);
}

/** Of a depot or a key center. @type {(view: DayView, id: string) => HTMLElement} */
function counterFacts(view, id) {
  const depot = view.day.depots.find((depot) => depot.id === id);
  const center = view.day.key_centers.find((center) => center.id === id);
  const counter = depot?.takes_samples ? depot : center;
  return facts({
    Kind: depot ? (depot.takes_samples ? "Lab: takes samples" : "Depot") : center && "Key center",
    Open: counter && windowsText(view, counter),
    "Each call": counter?.service_minutes ? duration(counter.service_minutes) : null,
  });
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
  const late = view.service(visit.id)?.stop.late_minutes ?? 0;
  return facts({
    Kind: `${label(visit.kind ?? "other")}, ${duration(visit.service_minutes ?? 0)}`,
    ...reportFacts(board, visit),
    ...pipeFacts(view, visit),
    ...linkFacts(board, visit),
    "Key from": center(visit.key_center),
    "Key back to": visit.key_return !== visit.key_center && center(visit.key_return),
    [(visit.windows?.length ?? 1) > 1 ? "Windows" : "Window"]: windowsText(view, visit),
    Due: visit.due && view.zone.clock(visit.due) + (late >= 0.5 ? `, missed by ${duration(late)}` : ""),
    Skills: alone?.skills.join(", "),
    Samples: (visit.samples ?? 0) > 1 && visit.samples,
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

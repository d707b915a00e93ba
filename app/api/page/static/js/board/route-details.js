// A selected technician: their route stop by stop.

import * as actions from "../act/technicians.js";
import { partners, prerequisiteText } from "../day/crews.js";
import { pipesText, surveyText, viaText } from "../day/pipes.js";
import { hoursText, lateTag, nameList, stateTag, stopTime, task, titled, urgentTag } from "../day/stops.js";
import { keySpells, surveys } from "../day/view.js";
import { h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { empty } from "../lib/notices.js";
import { duration } from "../lib/time.js";
import { sheetLink } from "../links.js";
import { actionButton, closer, facts, heading, item, panel } from "./parts.js";

/**
 * @param {import("./state.js").Board} board
 * @param {Route} route
 */
export function routeDetails(board, route) {
  const { view } = board.state;
  const { technician: id } = route;
  const technician = view.technician(id);
  const stops = stopLines(board, route);
  const body = h(
    "div",
    "stack tight",
    facts({
      ...(technician && shiftFacts(view, technician.shift)),
      Work: stops.length > 0 && `${duration(route.total_minutes)}, of which ${duration(route.travel_minutes)} driving`,
      Distance: route.travel_km ? `${route.travel_km.toFixed(1)} km` : null,
      Survey: pipesText(surveys(route)),
      Overtime: route.overtime_minutes >= 0.5 && duration(route.overtime_minutes),
      Skills: technician?.skills.join(", "),
      Cooler: technician?.capacity != null && `${technician.capacity} samples`,
    }),
    stops.length ? h("div", "items", stops) : empty("No stops in this plan."),
  );
  const buttons = [
    ...(board.canAct ? technicianActions(board, route) : []),
    h("a", { class: "button", href: sheetLink(board.dayId, id), "data-key": "sheet" }, icon("sheet"), "Route sheet"),
  ];
  return panel(
    "Selection",
    [heading(view.person(id)), route.unavailable && h("span", "tag warning", "Unavailable"), closer(board)],
    body,
    buttons,
  );
}

/** @type {(board: import("./state.js").Board, route: Route) => HTMLElement[]} */
export function stopLines(board, route) {
  const { view, selection } = board.state;
  const { technician: id } = route;
  return route.stops.map((stop, index) =>
    item(
      `${id} ${index}`,
      stop.id !== null && stop.id === selection.place && id === selection.technician,
      () => stop.id !== null && board.select({ place: stop.id, technician: id }),
      h("time", "muted", view.zone.clock(stopTime(stop))),
      h(
        "span",
        "grow",
        h("div", "clip", titled(stop), stop.id !== null && h("span", "muted", ` · ${task(stop)}`)),
        stop.reported_at && h("small", {}, `Reported for ${view.zone.clock(stop.reported_at)}`),
        stop.handed_in.length > 0 && h("small", "clip", `Hands in ${nameList(view, stop.handed_in)}`),
        stop.via.length > 0 && h("small", {}, viaText(view, stop)),
        stop.survey && h("small", {}, `Walk ${surveyText(view, stop.survey)}`),
        stop.with.length > 0 && h("small", {}, `With ${partners(stop)}`),
        stop.after && h("small", {}, prerequisiteText(view, stop.after)),
      ),
      urgentTag(stop),
      lateTag(stop),
      stateTag(view.stateAt({ route, stop, index }, board.shownTime), stop),
    ),
  );
}

/** @type {(view: import("../day/view.js").DayView, shift: Shift) => Parameters<typeof facts>[0]} */
function shiftFacts(view, shift) {
  const { max_minutes, overtime_minutes, break: pause } = shift;
  const limits = [
    hoursText(view, shift),
    max_minutes != null && `at most ${duration(max_minutes)}`,
    overtime_minutes && `up to ${duration(overtime_minutes)} of overtime`,
  ];
  const hours = pause && hoursText(view, { start: pause.earliest, end: pause.latest });
  return { Shift: limits.filter(Boolean).join(", "), Break: pause && `${duration(pause.minutes)}, to begin ${hours}` };
}

/** @type {(board: import("./state.js").Board, route: Route) => (HTMLElement | false | undefined)[]} */
function technicianActions(board, route) {
  const { view } = board.state;
  const { technician: id, unavailable } = route;
  const technician = view.technician(id);
  const spell = keySpells(route).at(-1);
  const stranded = spell && !spell.to ? spell.keys : [];
  return [
    unavailable && actionButton(board, () => actions.available(id), "Bring back", "undo"),
    !unavailable && actionButton(board, () => actions.delayed(id), "Delayed", "clock"),
    technician && actionButton(board, () => actions.changeTechnician(view, technician), "Change", "edit"),
    !unavailable && actionButton(board, () => actions.unavailable(id), "Unavailable", "close"),
    stranded.length > 0 && actionButton(board, () => actions.keysReturned(view, id, stranded), "Keys are back", "key"),
  ];
}

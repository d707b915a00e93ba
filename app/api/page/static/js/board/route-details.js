// A selected technician: their route stop by stop.

import * as actions from "../act/actions.js";
import { partners, prerequisiteText } from "../day/crews.js";
import { pipesText, surveyText, viaText } from "../day/pipes.js";
import { hoursText, lateTag, stateTag, stopTime, task, titled, urgentTag } from "../day/stops.js";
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
  const stops = route.stops.map((stop, index) =>
    item(
      String(index),
      false,
      () => stop.id !== null && board.select({ place: stop.id, technician: id }),
      h("time", "muted", view.zone.clock(stopTime(stop))),
      h(
        "span",
        "grow",
        h("div", "clip", titled(stop), stop.id !== null && h("span", "muted", ` · ${task(stop)}`)),
        stop.via.length > 0 && h("small", {}, viaText(view, stop)),
        stop.survey && h("small", {}, `Walk ${surveyText(view, stop.survey)}`),
        stop.with.length > 0 && h("small", {}, `With ${partners(stop)}`),
        stop.after && h("small", {}, prerequisiteText(view, stop.after)),
      ),
      urgentTag(stop),
      lateTag(stop),
      stateTag(view.stateAt({ route, stop, index }, board.shownTime)),
    ),
  );
  const body = h(
    "div",
    "stack tight",
    facts({
      Shift: technician && hoursText(view, technician.shift),
      Work: stops.length > 0 && `${duration(route.total_minutes)}, of which ${duration(route.travel_minutes)} driving`,
      Distance: route.travel_km ? `${route.travel_km.toFixed(1)} km` : null,
      Survey: pipesText(surveys(route)),
      Overtime: route.overtime_minutes >= 0.5 && duration(route.overtime_minutes),
      Skills: technician?.skills.join(", "),
      Cooler: technician?.capacity != null && `${technician.capacity} samples`,
    }),
    stops.length ? h("div", "items", stops) : empty("No stops in this plan."),
  );
  const spell = keySpells(route).at(-1);
  const stranded = spell && !spell.to ? spell.keys : [];
  const buttons = [
    board.canAct && !route.unavailable && actionButton(board, actions.delayed(id), "Delayed", "clock"),
    board.canAct && !route.unavailable && actionButton(board, actions.unavailable(id), "Unavailable", "close"),
    board.canAct &&
      stranded.length > 0 &&
      actionButton(board, actions.keysReturned(view, id, stranded), "Keys are back", "key"),
    h("a", { class: "button", href: sheetLink(board.dayId, id), "data-key": "sheet" }, icon("sheet"), "Route sheet"),
  ];
  return panel(
    "Selection",
    [heading(view.person(id)), route.unavailable && h("span", "tag warning", "Unavailable"), closer(board)],
    body,
    buttons,
  );
}

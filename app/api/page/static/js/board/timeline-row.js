// One technician's day as blocks: driving, waiting, each stop, and beneath them the keys in hand.

import { viaText } from "../day/pipes.js";
import { isLate, nameList } from "../day/stops.js";
import { keySpells, servedStops } from "../day/view.js";
import { h } from "../lib/dom.js";
import { MINUTE, duration, instant } from "../lib/time.js";
import { count } from "../lib/words.js";

/** @import { Moment } from "../lib/time.js" */
/** @import { Scale } from "./scale.js" */
/** @import { Board } from "./state.js" */

/** `marks` are its stops and its pieces of the crews' lines. @type {(board: Board, route: Route, scale: Scale, marks: HTMLElement[]) => HTMLElement} */
export function timelineRow(board, route, scale, marks) {
  const { view } = board.state;
  const { technician, stops } = route;
  const shift = view.technician(technician)?.shift;
  const [back, overtime] = [stops.at(-1)?.begin, route.overtime_minutes];

  /** @type {(look: string, text: string, from: Moment, to: Moment) => HTMLElement | null} */
  function span(look, text, from, to) {
    const minutes = (instant(to) - instant(from)) / MINUTE;
    return minutes > 0
      ? h("span", { class: look, style: scale.between(from, to), title: `${text}, ${duration(minutes)}` })
      : null;
  }

  const summary = route.unavailable
    ? "Unavailable"
    : stops.length
      ? `${count(servedStops(route).length, "visit")} · ${duration(route.total_minutes)}`
      : "No route";
  const head = h(
    "button",
    {
      type: "button",
      class: "lane-head",
      "data-technician": technician,
      "data-key": technician,
      onclick: () => board.select({ technician }),
    },
    h("b", "clip", view.person(technician)),
    h("small", "clip", summary),
    overtime >= 0.5 && h("small", "clip overrun", `${duration(overtime)} overtime`),
  );
  const track = h(
    "div",
    "track",
    shift && h("span", { class: "shift", style: scale.between(shift.start, shift.end ?? view.end) }),
    back && span("overtime", "Overtime", before(back, overtime), back),
    stops.map((stop, index) => [
      index > 0 && span("drive", viaText(view, stop) || "Driving", stops[index - 1].departure, stop.arrival),
      span("wait", "Waiting", stop.arrival, stop.begin),
    ]),
    keySpells(route).map(({ from, to, keys }) =>
      span("keys", `Keys in hand: ${nameList(view, keys)}`, from.begin, to?.begin ?? stops[stops.length - 1].departure),
    ),
    stops.filter(isLate).map((stop) => span("late", "Late", before(stop.begin, stop.late_minutes), stop.begin)),
    marks,
  );
  return h(
    "div",
    { class: `lane ${view.colour(technician)}`, role: "group", "aria-label": view.technicianName(technician) },
    head,
    track,
  );
}

/** @type {(moment: Moment, minutes: number) => number} */
const before = (moment, minutes) => instant(moment) - minutes * MINUTE;

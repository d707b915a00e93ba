// One technician's day as blocks: driving, waiting, each stop, and beneath them the keys in hand.

import { partners } from "../day/crews.js";
import { surveyText, viaText } from "../day/pipes.js";
import { nameList, stopHours, stopName, task } from "../day/stops.js";
import { keySpells, servedStops } from "../day/view.js";
import { bdi, classes, h, isolate } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { MINUTE, duration, instant } from "../lib/time.js";
import { count } from "../lib/words.js";

/** @import { Scale } from "./scale.js" */
/** @import { Board } from "./state.js" */

/** @type {(board: Board, route: Route, scale: Scale, meetings: HTMLElement[]) => HTMLElement} */
export function timelineRow(board, route, scale, meetings) {
  const { view } = board.state;
  const { technician, stops } = route;
  const shift = view.technician(technician)?.shift;

  /** @type {(look: string, text: string, from: string, to: string) => HTMLElement | null} */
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
  );
  const track = h(
    "div",
    "track",
    shift && h("span", { class: "shift", style: scale.between(shift.start, shift.end ?? view.end) }),
    stops.map((stop, index) => [
      index > 0 && span("drive", viaText(view, stop) || "Driving", stops[index - 1].departure, stop.arrival),
      span("wait", "Waiting", stop.arrival, stop.begin),
    ]),
    keySpells(route).map(({ from, to, keys }) =>
      span("keys", `Keys in hand: ${nameList(view, keys)}`, from.begin, to?.begin ?? stops[stops.length - 1].departure),
    ),
    meetings,
    stops.map((stop, index) => stopBlock(board, { route, stop, index }, scale)),
  );
  return h(
    "div",
    { class: `lane ${view.colour(technician)}`, role: "group", "aria-label": view.technicianName(technician) },
    head,
    track,
  );
}

/** @type {(board: Board, call: import("../day/view.js").Call, scale: Scale) => HTMLElement} */
function stopBlock(board, { route: { technician }, stop, index }, scale) {
  const { view, showing } = board.state;
  const [urgent, aborted] = [stop.priority === "urgent", stop.state === "aborted"];
  const moved =
    showing === "preview" && view.plan.changes.some(({ visit, role }) => visit === stop.id && role === stop.role);
  const words = [
    stop.id !== null && isolate(stopName(stop)),
    task(stop),
    stop.survey && surveyText(view, stop.survey),
    stopHours(view, stop),
    stop.with.length > 0 && `with ${partners(stop)}`,
    stop.after && `after ${isolate(view.name(stop.after.visit))}`,
    urgent && "alert",
    aborted && "not served",
  ];
  const text = words.filter(Boolean).join(", ");
  const symbol = aborted
    ? "close"
    : urgent
      ? "alert"
      : stop.keys.length
        ? "key"
        : stop.type === "break"
          ? "break"
          : null;
  return h(
    "button",
    {
      type: "button",
      class: classes(
        "stop",
        stop.type.replace("_", "-"),
        stop.kind === "well" && "well",
        stop.survey && "survey",
        urgent && "urgent",
        aborted && "aborted",
        moved && "moved",
      ),
      style: scale.between(stop.begin, stop.departure),
      title: text,
      "aria-label": text,
      "data-place": stop.id,
      "data-key": `${technician} ${index}`,
      onclick: () => board.select({ place: stop.id ?? undefined, technician }),
    },
    symbol ? icon(symbol) : stop.type === "visit" && bdi(stop.id ?? ""),
  );
}

// One stop as a block of the timeline.

import { partners } from "../day/crews.js";
import { surveyText } from "../day/pipes.js";
import { doneLook, doneText, isLate, stopHours, stopName, task } from "../day/stops.js";
import { classes, h, isolate } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { duration } from "../lib/time.js";
import { isMovable } from "../move/places.js";

/** @import { Call, DayView } from "../day/view.js" */
/** @import { Scale } from "./scale.js" */
/** @import { Board } from "./state.js" */

/** `showAt` brings the block's state to a time of day. @typedef {{ element: HTMLElement, showAt(time: number): void }} Block */

/** @type {(board: Board, call: Call, scale: Scale, shortId: string) => Block} */
export function stopBlock(board, call, scale, shortId) {
  const { view, showing } = board.state;
  const { route, stop, index } = call;
  const { technician } = route;
  const moved =
    showing === "preview" && view.plan.changes.some(({ visit, role }) => visit === stop.id && role === stop.role);
  const [text, symbol] = [stopText(view, stop), symbolOf(stop)];
  const isServed = stop.type === "visit" && stop.state !== "aborted";
  const element = h(
    "button",
    {
      type: "button",
      class: classes(
        "stop",
        stop.type.replace("_", "-"),
        stop.kind === "well" && "well",
        stop.survey && "survey",
        stop.priority === "urgent" && "urgent",
        stop.state === "aborted" && "aborted",
        stop.turned && "turned",
        moved && "moved",
      ),
      style: scale.between(stop.begin, stop.departure),
      "data-place": stop.id,
      "data-visit": isServed && stop.id,
      "data-from": isServed && technician,
      "data-key": JSON.stringify([technician, isServed ? stop.id : index]),
      onclick: () => board.select({ place: stop.id ?? undefined, technician }),
    },
    symbol ? icon(symbol) : stop.type === "visit" && idLabels(stop.id ?? "", shortId),
  );

  /** @param {number} time */
  function showAt(time) {
    const look = doneLook(stop, view.stateAt(call, time));
    const words = look ? `${text}, ${doneText(view, stop)}` : text;
    if (element.title !== words) element.title = element.ariaLabel = words;
    for (const name of ["done", "assumed"]) element.classList.toggle(name, name === look);
    const movable = showing === "current" && isMovable(view, call, time);
    element.classList.toggle("movable", movable);
    element.ariaDescription = movable ? "Press Space to move it" : null;
  }
  return { element, showAt };
}

/** @type {(view: DayView, stop: Stop) => string} */
function stopText(view, stop) {
  const words = [
    stop.id !== null && isolate(stopName(stop)),
    stop.type === "visit" && stop.id !== stopName(stop) && isolate(stop.id ?? ""),
    task(stop),
    stop.survey && surveyText(view, stop.survey),
    stopHours(view, stop),
    isLate(stop) && `${duration(stop.late_minutes)} late`,
    stop.with.length > 0 && `with ${partners(stop)}`,
    stop.after && `after ${isolate(view.name(stop.after.visit))}`,
    stop.priority === "urgent" && "alert",
    stop.state === "aborted" && !stop.turned && "not served",
  ];
  return words.filter(Boolean).join(", ");
}

/** @type {(stop: Stop) => import("../lib/icons.js").IconName | null} */
function symbolOf({ type, state, turned, priority, keys }) {
  if (state === "aborted") return turned ? "undo" : "close";
  if (priority === "urgent") return "alert";
  if (keys.length) return "key";
  return type === "break" ? "break" : type === "depot" ? "flask" : null;
}

/** The style sheet draws whichever has room. @type {(id: string, short: string) => HTMLElement[]} */
function idLabels(id, short) {
  const style = { "--whole": [...id].length, "--part": [...short].length };
  return [
    h("span", { class: "whole-id", "data-text": id, style }),
    h("span", { class: "short-id", "data-text": short, style }),
  ];
}

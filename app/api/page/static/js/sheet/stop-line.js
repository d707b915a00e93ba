// One stop of a route.

import { viaText } from "../day/pipes.js";
import { lateTag, stateTag, stopTime, task, titled, urgentTag, windowsText } from "../day/stops.js";
import { classes, h, isolate } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { MINUTE, duration, instant } from "../lib/time.js";
import { coordinates } from "../lib/words.js";
import { pointOf } from "../map/base.js";
import { instructions } from "./instructions.js";
import { navigationLink } from "./navigation.js";
import { isToDo } from "./progress.js";
import { recordText } from "./record.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Step } from "./progress.js" */

/** @type {(view: DayView, step: Step, reports: import("../lib/dom.js").Child) => HTMLElement} */
export function stopLine(view, step, reports) {
  const { stop, status, isNext } = step;
  const visit = stop.type === "visit" ? view.visits.get(stop.id ?? "") : undefined;
  const point = stop.type !== "break" && !stop.turned && pointOf(stop);
  const minutes = (instant(stop.departure) - instant(stopTime(stop))) / MINUTE;
  const closed = !isToDo(step);
  const exit = stop.state !== "aborted" && pointOf(stop.survey?.exit);
  const navigate = point && navigationLink(point);
  const windows = visit && windowsText(view, visit);
  const about = [
    stop.type !== "break" && task(stop),
    minutes >= 0.5 && duration(minutes),
    windows && `window ${windows}`,
    visit?.due && `due ${view.zone.clock(visit.due)}`,
    !stop.role && visit?.max_hold_minutes != null && `samples keep ${duration(visit.max_hold_minutes)}`,
  ];
  const named = (/** @type {string} */ id) => titled(view.places.get(id) ?? { id });
  const chips = [
    ...stop.keys.map((id) => h("li", {}, icon("key"), " ", named(id))),
    ...(stop.type === "depot" ? stop.handed_in : []).map((id) => h("li", {}, named(id))),
  ];
  return h(
    "li",
    {
      class: classes("call", closed && "closed", status === "unserved" && "aborted"),
      "aria-current": isNext && "step",
      "data-place": stop.id,
      "data-step": step.key,
    },
    h("time", { datetime: stopTime(stop) }, view.zone.clock(stopTime(stop))),
    h(
      "div",
      "call-body",
      h(
        "div",
        "row call-title",
        h("b", "grow", titled(stop)),
        urgentTag(stop),
        lateTag(stop),
        isNext && h("span", "tag info", "Next"),
        statusTag(step),
      ),
      h(
        "p",
        "muted",
        about.filter(Boolean).join(" · "),
        point && !stop.survey && h("span", "on-paper", ` · ${coordinates(point)}`),
      ),
      stop.via.length > 0 && h("p", "instruction", icon("navigate"), h("span", {}, viaText(view, stop))),
      visit && instructions(view, stop, visit, status === "reported"),
      chips.length > 0 && h("ul", { class: "chips", "aria-label": task(stop) }, chips),
      stop.notes && h("p", { class: "note", dir: "auto" }, stop.notes),
      reportLines(view, step),
      exit ? [buttons(navigate, navigationLink(exit, "To the end")), buttons(reports)] : buttons(navigate, reports),
    ),
    h("span", "on-paper tick", status === "reported" && icon("check")),
  );
}

/** Only a report makes a stop green. @param {Step} step */
function statusTag({ status }) {
  if (status === "assumed") return h("span", "tag warning", "Not reported");
  return status === "reported" ? stateTag("done") : status === "unserved" && stateTag("aborted");
}

/** What was reported, and whether it has left the phone. @type {(view: DayView, step: Step) => import("../lib/dom.js").Leaf[]} */
function reportLines(view, { status, reportedAt, taps, waiting }) {
  const record = taps.findLast(({ event }) => event?.record)?.event?.record;
  const note = taps.at(-1)?.event?.note;
  const said = [
    reportedAt && `Reported for ${view.zone.clock(reportedAt)}`,
    status === "reported" && record && recordText(record),
    status === "unserved" && note && isolate(note),
  ].filter(Boolean);
  return [
    said.length > 0 && h("p", {}, said.join(" · ")),
    waiting &&
      h("p", "queue", icon("upload"), waiting.undoes ? "Taken back: waiting to be sent" : "Waiting to be sent"),
  ];
}

/** @param {import("../lib/dom.js").Child[]} content */
const buttons = (...content) => h("div", "buttons", ...content);

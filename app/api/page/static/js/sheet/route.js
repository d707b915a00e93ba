// One route, stop by stop.

import { pipesText, viaText } from "../day/pipes.js";
import { lateTag, stateTag, stopTime, task, titled, urgentTag, windowsText } from "../day/stops.js";
import { servedStops, surveys } from "../day/view.js";
import { bdi, classes, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { empty } from "../lib/notices.js";
import { MINUTE, duration, instant, longDate } from "../lib/time.js";
import { coordinates, count, dayName } from "../lib/words.js";
import { pointOf } from "../map/base.js";
import { instructions } from "./instructions.js";
import { navigationLink } from "./navigation.js";
import { reportButtons } from "./reports.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Reporter } from "./reports.js" */

/** @type {(view: DayView, route: Route, reporter: Reporter | null) => HTMLElement} */
export function routeSheet(view, route, reporter) {
  const { day, plan, zone } = view;
  const { stops, technician } = route;
  const next = stops.find(
    ({ type, state }) => !["start", "break"].includes(type) && ["planned", "committed"].includes(state),
  );
  const keys = stops.filter(({ type }) => type === "key_pickup").flatMap((stop) => stop.keys);
  const pipes = pipesText(surveys(route));
  const summary = stops.length > 0 && [
    `${zone.clock(stops[0].departure)} to ${zone.clock(stops[stops.length - 1].departure)}`,
    count(servedStops(route).length, "visit") + (pipes && ` (${pipes})`),
    count(keys.length, "key"),
    `${duration(route.travel_minutes)} driving`,
  ];
  return h(
    "article",
    `sheet ${view.colour(technician)}`,
    h(
      "header",
      {},
      h(
        "h2",
        {},
        titled({ id: technician, name: route.name }),
        " ",
        route.unavailable && h("span", "tag warning", "Unavailable"),
      ),
      h("p", "on-paper", bdi(dayName(day)), ` · ${longDate(day.date)} · ${day.timezone} · plan ${plan.number}`),
      summary && h("p", "muted", summary.join(" · ")),
    ),
    stops.length
      ? h(
          "ol",
          {},
          stops.map((stop) =>
            stopLine(view, stop, stop === next, reporter && reportButtons(reporter, technician, stop, stop === next)),
          ),
        )
      : empty("No stops in this plan."),
  );
}

/** @type {(view: DayView, stop: Stop, isNext: boolean, reports: import("../lib/dom.js").Child) => HTMLElement} */
function stopLine(view, stop, isNext, reports) {
  const visit = stop.type === "visit" ? view.visits.get(stop.id ?? "") : undefined;
  const point = stop.type !== "break" && !stop.turned && pointOf(stop);
  const minutes = (instant(stop.departure) - instant(stopTime(stop))) / MINUTE;
  const closed = stop.state === "done" || stop.state === "aborted";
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
      class: classes("call", closed && "closed", stop.state === "aborted" && "aborted"),
      "aria-current": isNext && "step",
      "data-place": stop.id,
    },
    h("time", { datetime: stopTime(stop) }, view.zone.clock(stopTime(stop))),
    h(
      "div",
      "call-body",
      h(
        "div",
        "row",
        h("b", "grow", titled(stop)),
        urgentTag(stop),
        lateTag(stop),
        isNext ? h("span", "tag info", "Next") : closed && stateTag(stop.state),
      ),
      h(
        "p",
        "muted",
        about.filter(Boolean).join(" · "),
        point && !stop.survey && h("span", "on-paper", ` · ${coordinates(point)}`),
      ),
      stop.via.length > 0 && h("p", "instruction", icon("navigate"), h("span", {}, viaText(view, stop))),
      visit && instructions(view, stop, visit),
      chips.length > 0 && h("ul", { class: "chips", "aria-label": task(stop) }, chips),
      stop.notes && h("p", { class: "note", dir: "auto" }, stop.notes),
      exit ? [buttons(navigate, navigationLink(exit, "To the end")), buttons(reports)] : buttons(navigate, reports),
    ),
    h("span", "on-paper tick", stop.state === "done" && icon("check")),
  );
}

/** @param {import("../lib/dom.js").Child[]} content */
const buttons = (...content) => h("div", "buttons", ...content);

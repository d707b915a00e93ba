// One route, stop by stop.

import { pipesText } from "../day/pipes.js";
import { titled } from "../day/stops.js";
import { servedStops, surveys } from "../day/view.js";
import { bdi, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { duration, longDate } from "../lib/time.js";
import { count, dayName } from "../lib/words.js";
import { stepsOf } from "./progress.js";
import { reportButtons } from "./reports.js";
import { stopLine } from "./stop-line.js";

/**
 * @param {import("../day/view.js").DayView} view
 * @param {Route} route
 * @param {import("./reports.js").Reporter} [reporter] Without one, it offers no reports.
 */
export function routeSheet(view, route, reporter, steps = stepsOf(route.stops, view.plan.number, [])) {
  const { day, plan, zone } = view;
  const { stops, technician } = route;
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
          steps.map((step) => stopLine(view, step, reporter && reportButtons(reporter, step))),
        )
      : empty("No stops in this plan."),
  );
}

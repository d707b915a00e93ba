// The stops of each route of a scheduled date.

import { panel } from "../board/parts.js";
import { stopLines } from "../board/route-details.js";
import { servedStops } from "../day/view.js";
import { fill, h } from "../lib/dom.js";
import { roveFocus } from "../lib/roving.js";
import { duration } from "../lib/time.js";
import { count } from "../lib/words.js";

/** @type {(board: import("../board/state.js").Board, day: ScheduleDay) => HTMLElement} */
export function routesPanel(board, { routes = [], away = [] }) {
  const { view } = board.state;
  const list = h("div", "stack");
  const settleFocus = roveFocus(list, ".stop-row", "button");

  /** @param {Route} route */
  function group(route) {
    const { technician, stops, total_minutes } = route;
    const idle = away.includes(technician) ? "Away" : "No route";
    const summary = stops.length ? `${count(servedStops(route).length, "visit")} · ${duration(total_minutes)}` : idle;
    const lines = stopLines(board, route).map((line) => h("div", "stop-row", line));
    return h(
      "div",
      { role: "group", "aria-label": view.technicianName(technician) },
      h("div", "row", h("b", "clip", view.person(technician)), h("span", "muted", summary)),
      h("div", "items", lines),
    );
  }

  board.watch(["selection"], ({ selection }) => {
    fill(list, routes.map(group));
    settleFocus();
    const own = list.children.item(routes.findIndex(({ technician }) => technician === selection.technician));
    const [target, frame] = [own?.querySelector("[aria-current=true]") ?? own, list.parentElement];
    // Only the panel scrolls: on a phone, the page must stay at the map that was tapped.
    if (target && frame && !list.contains(document.activeElement))
      frame.scrollTop += target.getBoundingClientRect().top - frame.getBoundingClientRect().top - 40;
  });
  return panel("Stops", h("h2", {}, "Stops"), list);
}

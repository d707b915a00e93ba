// The lines of the board's map: the driving of each route, and each pipe.

import { classes } from "../lib/dom.js";
import { pointOf } from "../map/base.js";
import { course } from "../map/course.js";
import { decodePolyline } from "../map/polyline.js";

/** @import { DayView } from "../day/view.js" */

/** A pale casing, which takes the clicks, and the line on it. @typedef {[casing: L.Polyline, line: L.Polyline]} Cased */

export const PIPE_PANE = "pipes";

// With more technicians than colours, the dashes tell the routes apart.
const DASHES = [undefined, "9 6", "2 6", "12 5 2 5"];

/** @type {(view: DayView, route: Route) => Cased} */
export function routeLines(view, { technician, stops }) {
  const legs = driving(view, stops);
  const dashArray = DASHES[view.colourRound(technician) % DASHES.length];
  const className = `route-line ${view.colour(technician)}`;
  return [
    L.polyline(legs, { className: "route-casing", weight: 7, bubblingMouseEvents: false }),
    L.polyline(legs, { className, weight: 2.5, dashArray, interactive: false }),
  ];
}

/** The route breaks off at each pipe's entry, and goes on from its exit. @type {(view: DayView, stops: Stop[]) => L.LatLngTuple[][]} */
function driving(view, stops) {
  /** @type {(L.LatLngTuple | null | undefined)[][]} */
  const legs = [[]];
  for (const stop of stops.filter(({ type }) => type !== "break")) {
    legs.at(-1)?.push(...stop.via.map((name) => pointOf(view.nodes.get(name))));
    if (stop.turned) continue;
    const along = stop.state === "aborted" ? [] : course(view.visits.get(stop.id ?? "") ?? {}, stop.reversed);
    legs.at(-1)?.push(...decodePolyline(stop.geometry ?? ""), along.at(0) ?? pointOf(stop));
    if (along.length > 1) legs.push([along.at(-1)]);
  }
  return legs.map((leg) => leg.filter((point) => point != null)).filter((leg) => new Set(leg.map(String)).size > 1);
}

/** @type {(view: DayView, id: string, points: L.LatLngTuple[]) => Cased} */
export function pipeLines(view, id, points) {
  const look = classes(view.colour(view.service(id)?.route.technician), view.omissionLook(id));
  return [
    L.polyline(points, { pane: PIPE_PANE, className: `pipe-casing ${look}`, bubblingMouseEvents: false }),
    L.polyline(points, { pane: PIPE_PANE, className: `pipe-line ${look}`, interactive: false }),
  ];
}

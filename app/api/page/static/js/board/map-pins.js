// The marks of the board's map, and their legend.

import { isPipe, surveyText } from "../day/pipes.js";
import { stopHours, titled } from "../day/stops.js";
import { classes, h } from "../lib/dom.js";
import { count, reasonLabel } from "../lib/words.js";
import { pointOf } from "../map/base.js";
import { bearing, course, partWay } from "../map/course.js";
import { mark, pin, shapeOf } from "../map/marks.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Shape } from "../map/marks.js" */

/** @type {Partial<Record<Shape, number>>} */
const LAYERS = { pipe: -1000, well: 1000, key_center: 2000, depot: 3000, alert: 4000 };

/** @type {(view: DayView) => (readonly [Place, Shape])[]} */
export const shapes = ({ day, visits }) => [
  ...day.depots.map((place) => /** @type {const} */ ([place, "depot"])),
  ...day.key_centers.map((place) => /** @type {const} */ ([place, "key_center"])),
  ...[...visits.values()].map((visit) => /** @type {const} */ ([visit, shapeOf(visit)])),
];

/** A pipe's points as the plan walks it, or the one point of another place. @type {(view: DayView, place: Place) => L.LatLngTuple[]} */
export function extent(view, place) {
  const along = course(view.visits.get(place.id) ?? {}, view.service(place.id)?.stop.reversed);
  return along.length ? along : [pointOf(place)].filter((point) => point !== null);
}

/** A pipe's mark is an arrow half-way along it. @type {(view: DayView, id: string, shape: Shape, points: L.LatLngTuple[]) => L.Marker} */
export function placePin(view, id, shape, points) {
  const crew = view.crew(id);
  const middle = points.length > 1 ? partWay(points, 1 / 2) : null;
  const isDirected = crew.length > 0 || view.visits.get(id)?.one_way;
  const outline = middle ? (isDirected ? "arrow" : "two_way") : shape;
  /** @param {string} look */
  const turned = (look) => mark(outline, look, middle?.bearing);
  const look = classes(view.colour(crew.at(0)?.route.technician), view.unserved.has(id) && "unserved");
  const content = [
    crew.length > 1 && turned(`partner ${view.colour(crew[1].route.technician)}`),
    turned(look),
    middle && shape === "alert" && mark(shape, `badge ${look}`),
  ];
  return pin(middle?.point ?? points[0], content, { zIndexOffset: LAYERS[shape] ?? 0 });
}

/** The stops at which a technician came to a pipe and had to give it up. @type {(view: DayView, id: string) => Stop[]} */
const attempts = (view, id) =>
  view
    .calls(id)
    .map(({ stop }) => stop)
    .filter(({ survey, state, turned }) => survey && state === "aborted" && !turned);

/** A cross for each attempt. It lies a little way in, as other pipes share the entry. @type {(view: DayView, id: string) => L.Marker[]} */
export const crosses = (view, id) =>
  attempts(view, id).flatMap(({ reversed }) => {
    const points = course(view.visits.get(id) ?? {}, reversed);
    const point = points.length > 1 ? partWay(points, 1 / 5).point : points.at(0);
    return point ? pin(point, mark("aborted"), { zIndexOffset: LAYERS.alert }) : [];
  });

/** Names the ends of a pipe that is walked, each on the side away from the other. @param {L.LatLngTuple[]} points */
export function endLabels(points) {
  const [entry, exit] = [points[0], points[points.length - 1]];
  const sides = /** @type {const} */ (["top", "right", "bottom", "left"]);
  const ahead = Math.round(bearing(entry, exit) / 90);
  /** @type {(text: string, point: L.LatLngTuple, side: number) => L.Tooltip} */
  const label = (text, point, side) =>
    L.tooltip({ permanent: true, direction: sides[side % 4], className: "pipe-end" })
      .setLatLng(point)
      .setContent(h("span", {}, text));
  return [label("Start", entry, ahead + 2), label("End", exit, ahead)];
}

/** @type {(view: DayView, place: Place) => HTMLElement} */
export function placeTip(view, place) {
  const [survey, omission] = [view.service(place.id)?.stop.survey, view.unserved.get(place.id)];
  return h(
    "div",
    {},
    h("b", {}, titled(place)),
    survey && h("div", {}, surveyText(view, survey)),
    view.visits.get(place.id)?.one_way && h("div", {}, "One way"),
    view
      .crew(place.id)
      .map(({ route, stop }) => h("div", {}, view.person(route.technician), ` ${stopHours(view, stop)}`)),
    omission && h("div", {}, `Unserved: ${reasonLabel(omission.reason)}`),
  );
}

/** @param {DayView} view */
export function legend(view) {
  const visits = [...view.visits.values()];
  /** @type {(shape: Shape, text: string, look?: string) => HTMLElement} */
  const entry = (shape, text, look) => h("li", {}, mark(shape, classes("colour-none", look)), text);
  const unmapped = visits.filter((visit) => !extent(view, visit).length).length;
  return [
    entry("depot", "Depot"),
    entry("key_center", "Key center"),
    entry("well", "Well"),
    entry("visit", "Visit"),
    visits.some(isPipe) && entry("pipe", "Pipe"),
    entry("alert", "Alert"),
    entry("visit", "Unserved", "unserved"),
    visits.some(({ id }) => attempts(view, id).length) && entry("aborted", "Given up"),
    unmapped > 0 && h("li", {}, h("b", {}, `${count(unmapped, "visit")} without coordinates`)),
  ];
}

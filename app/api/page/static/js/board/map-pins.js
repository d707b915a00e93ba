// The marks of the board's map, and their legend.

import { isPipe, surveyText } from "../day/pipes.js";
import { doneText, stopHours, titled, visitLook } from "../day/stops.js";
import { isCancelled } from "../day/view.js";
import { classes, h, isolate } from "../lib/dom.js";
import { count, label, reasonLabel } from "../lib/words.js";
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

/** Whether any place has coordinates. @param {DayView} view */
export const isMapped = (view) => [...view.places.values()].some((place) => extent(view, place).length);

/** A pipe's mark is an arrow half-way along it. @type {(view: DayView, id: string, shape: Shape, points: L.LatLngTuple[]) => L.Marker} */
export function placePin(view, id, shape, points) {
  const crew = view.crew(id);
  const middle = points.length > 1 ? partWay(points, 1 / 2) : null;
  const isDirected = crew.length > 0 || view.visits.get(id)?.one_way;
  const outline = middle ? (isDirected ? "arrow" : "two_way") : shape;
  /** @param {string} look */
  const turned = (look) => mark(outline, look, middle?.bearing);
  const look = classes(view.colour(crew.at(0)?.route.technician), view.omissionLook(id));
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
  const tag = (text, point, side) =>
    L.tooltip({ permanent: true, direction: sides[side % 4], className: "pipe-end" })
      .setLatLng(point)
      .setContent(h("span", {}, text));
  return [tag("Start", entry, ahead + 2), tag("End", exit, ahead)];
}

/** What has become of a visit, unless it simply lies ahead. @type {(view: DayView, id: string, time: number) => string | undefined} */
function fate(view, id, time) {
  const [call, omission] = [view.service(id), view.unserved.get(id)];
  if (omission) return isCancelled(omission) ? "Cancelled" : `Unserved: ${reasonLabel(omission.reason)}`;
  return call && visitLook(view, id, time) ? label(doneText(view, call.stop)) : undefined;
}

/** A mark's name for a screen reader. @type {(view: DayView, id: string, shape: Shape, time: number) => string} */
export function placeName(view, id, shape, time) {
  const crew = view
    .crew(id)
    .map(({ route, stop }) => `${isolate(view.technicianName(route.technician))} ${stopHours(view, stop)}`);
  return [isolate(view.name(id)), label(shape), ...crew, fate(view, id, time)].filter(Boolean).join(", ");
}

/** @type {(view: DayView, place: Place, time: number) => HTMLElement} */
export function placeTip(view, place, time) {
  const [survey, outcome] = [view.service(place.id)?.stop.survey, fate(view, place.id, time)];
  return h(
    "div",
    {},
    h("b", {}, titled(place)),
    survey && h("div", {}, surveyText(view, survey)),
    view.visits.get(place.id)?.one_way && h("div", {}, "One way"),
    view
      .crew(place.id)
      .map(({ route, stop }) => h("div", {}, view.person(route.technician), ` ${stopHours(view, stop)}`)),
    outcome && h("div", {}, outcome),
  );
}

/** @type {(view: DayView, time: number) => (HTMLElement | false)[]} */
export function legend(view, time) {
  const visits = [...view.visits.values()];
  /** @type {(shape: Shape, text: string, look?: string) => HTMLElement} */
  const entry = (shape, text, look) => h("li", {}, mark(shape, classes("colour-none", look)), text);
  /** @type {(look: string, text: string) => HTMLElement | false} */
  const over = (look, text) =>
    visits.some(({ id }) => visitLook(view, id, time) === look) &&
    h("li", {}, h("span", `sample-pin ${look}`, h("div", {}, mark("visit", "colour-none"))), text);
  const unmapped = visits.filter((visit) => !extent(view, visit).length).length;
  return [
    entry("depot", "Depot"),
    entry("key_center", "Key center"),
    entry("well", "Well"),
    entry("visit", "Visit"),
    visits.some(isPipe) && entry("pipe", "Pipe"),
    entry("alert", "Alert"),
    over("done", "Done"),
    over("assumed", "Assumed done"),
    entry("visit", "Unserved", "unserved"),
    view.cancelled.length > 0 && entry("visit", "Cancelled", "cancelled"),
    visits.some(({ id }) => attempts(view, id).length) && entry("aborted", "Given up"),
    unmapped > 0 && h("li", {}, h("b", {}, `${count(unmapped, "visit")} without coordinates`)),
  ];
}

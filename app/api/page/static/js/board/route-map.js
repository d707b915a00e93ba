// The plan on a map: a line for each route and each pipe, a mark for each place.

import { choosePoint, chooseVisit, isAiming } from "../act/choose.js";
import { visitLook } from "../day/stops.js";
import { fill, h } from "../lib/dom.js";
import { BaseMap, coordinatesOf } from "../map/base.js";
import { MarkKeys } from "../map/mark-keys.js";
import { PIPE_PANE, pipeLines, routeLines } from "./map-lines.js";
import { crosses, endLabels, extent, legend, placeName, placePin, placeTip, shapes } from "./map-pins.js";
import { TIME } from "./state.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Shape } from "../map/marks.js" */
/** @import { Board } from "./state.js" */

/** What stands for a place on the map. @typedef {{ shape: Shape, points: L.LatLngTuple[], pin: L.Marker, lines: L.Polyline[], look?: string | null }} Drawing */

// With more marks than this in view, they are drawn small.
const CROWD = 200;
// In pixels. A pipe that is shorter on screen has no arrow, and a square of this size holds one at most.
const ARROW_ROOM = 20;

/** @param {Board} board */
export function routeMap(board) {
  const map = new BaseMap("Map of the routes", board.signal);
  map.leaflet.createPane(PIPE_PANE);
  const key = h("ul", { class: "legend", "aria-label": "Marks" });
  map.addControl("topleft", key);
  const [layer, labels] = [L.layerGroup().addTo(map.leaflet), L.layerGroup().addTo(map.leaflet)];
  /** @type {Map<string, Drawing>} */
  const places = new Map();
  /** @type {Map<string, L.Polyline[]>} */
  const routes = new Map();
  const keys = new MarkKeys(map.leaflet);

  board.watch(["view"], ({ view }) => {
    const { hasFocus } = keys;
    layer.clearLayers();
    places.clear();
    routes.clear();
    for (const route of view.plan.routes) routes.set(route.technician, drawRoute(board, route, layer));
    for (const [place, shape] of shapes(view)) {
      const points = extent(view, place);
      if (points.length) places.set(place.id, drawPlace(board, place, shape, points, layer));
    }
    keys.use(inRouteOrder(view, places), hasFocus);
    map.element.classList.toggle(
      "with-pipes",
      [...places.values()].some(({ lines }) => lines.length),
    );
    map.cover([...places.values()].flatMap(({ points }) => points));
    thin(map, places);
  });

  board.watch(TIME, ({ view }) => {
    const time = board.shownTime;
    fill(key, legend(view, time));
    for (const [id, drawing] of places) showAt(view, id, drawing, time);
  });
  board.watch(["view", "showing", "selection"], () => {
    const followed = board.followed.map(({ technician }) => technician);
    highlight(board, places);
    for (const [technician, lines] of routes) {
      const isFollowed = followed.includes(technician);
      for (const line of lines) {
        line.getElement()?.classList.toggle("dimmed", followed.length > 0 && !isFollowed);
        if (isFollowed) line.bringToFront();
      }
    }
  });
  board.watch(["view", "selection"], ({ view, selection: { place = "" } }) => {
    const drawing = places.get(place);
    if (!keys.hasFocus) keys.enterAt(place);
    labels.clearLayers();
    for (const line of drawing?.lines ?? []) line.bringToFront();
    if (drawing?.lines.length && view.service(place))
      for (const label of endLabels(drawing.points)) label.addTo(labels);
  });
  board.watch(["selection"], ({ selection }) => {
    const point = places.get(selection.place ?? "")?.pin.getLatLng();
    if (point && !map.leaflet.getBounds().contains(point)) map.leaflet.panTo(point, { animate: false });
  });
  map.leaflet.on("moveend", () => thin(map, places));
  board.watch(["choosing"], () => map.element.classList.toggle("aiming", isAiming(board)));
  map.leaflet.on("click", ({ latlng }) => {
    if (isAiming(board)) choosePoint(board, coordinatesOf(latlng));
    else if (!board.state.action) board.select({});
  });
  return map.element;
}

/** @type {(board: Board, route: Route, layer: L.LayerGroup) => L.Polyline[]} */
function drawRoute(board, route, layer) {
  const { view } = board.state;
  const { technician } = route;
  const lines = routeLines(view, route);
  lines[0]
    .bindTooltip(() => view.person(technician), { sticky: true })
    .on("click", (event) =>
      isAiming(board) ? choosePoint(board, coordinatesOf(event.latlng)) : board.select({ technician }),
    );
  addLines(lines, layer);
  return lines;
}

/** @type {(board: Board, place: Place, shape: Shape, points: L.LatLngTuple[], layer: L.LayerGroup) => Drawing} */
function drawPlace(board, place, shape, points, layer) {
  const { view } = board.state;
  const visit = view.visits.get(place.id);
  const tip = () => placeTip(view, place, board.shownTime);
  const choose = () =>
    visit && board.state.choosing
      ? chooseVisit(board, visit)
      : board.select({ place: place.id, technician: view.service(place.id)?.route.technician });
  const pin = placePin(view, place.id, shape, points);
  for (const marker of [pin, ...crosses(view, place.id)])
    marker
      .bindTooltip(tip, { direction: "top", offset: [0, -10] })
      .on("click", choose)
      .addTo(layer);
  const lines = points.length > 1 ? pipeLines(view, place.id, points) : [];
  lines.at(0)?.bindTooltip(tip, { sticky: true }).on("click", choose);
  addLines(lines, layer);
  for (const part of [pin, ...lines]) part.getElement()?.setAttribute("data-place", place.id);
  return { shape, points, pin, lines };
}

/** @type {(lines: L.Polyline[], layer: L.LayerGroup) => void} */
function addLines(lines, layer) {
  // Chromium would make each line with a tooltip a stop for the Tab key.
  for (const line of lines) line.addTo(layer).getElement()?.setAttribute("tabindex", "-1");
}

/** Route by route as they are driven, and then what is in none. @type {(view: DayView, places: Map<string, Drawing>) => Map<string, L.Marker>} */
function inRouteOrder(view, places) {
  const ids = [...view.plan.routes.flatMap(({ stops }) => stops.map(({ id }) => id ?? "")), ...places.keys()];
  return new Map(ids.flatMap((id) => (places.has(id) ? [[id, /** @type {Drawing} */ (places.get(id)).pin]] : [])));
}

/** @type {(view: DayView, id: string, drawing: Drawing, time: number) => void} */
function showAt(view, id, drawing, time) {
  const look = visitLook(view, id, time);
  if (look === drawing.look) return;
  drawing.look = look;
  drawing.pin.getElement()?.setAttribute("aria-label", placeName(view, id, drawing.shape, time));
  for (const part of [drawing.pin, ...drawing.lines])
    for (const name of ["done", "assumed"]) part.getElement()?.classList.toggle(name, name === look);
}

/** @type {(board: Board, places: Map<string, Drawing>) => void} */
function highlight(board, places) {
  const { view, selection } = board.state;
  const { followed } = board;
  const visits = followed.at(0)?.stops.filter(({ type }) => type === "visit");
  const order = new Map(visits?.map(({ id }, index) => [id, index + 1]));
  for (const [id, { pin, lines }] of places) {
    const selected = id === selection.place;
    const isFollowed = view.calls(id).some(({ route }) => followed.includes(route));
    const dimmed = followed.length > 0 && !selected && !view.unserved.has(id) && !isFollowed;
    pin.getElement()?.setAttribute("data-order", String(order.get(id) ?? ""));
    for (const part of [pin, ...lines])
      for (const [name, isSo] of Object.entries({ selected, dimmed })) part.getElement()?.classList.toggle(name, isSo);
  }
}

/** Shrinks the marks of a crowded view, and hides the arrows that have no room. @type {(map: BaseMap, places: Map<string, Drawing>) => void} */
function thin({ leaflet, element }, places) {
  const bounds = leaflet.getBounds();
  const taken = new Set();
  let inView = 0;
  for (const { shape, pin, lines } of places.values()) {
    const isInView = bounds.contains(pin.getLatLng());
    inView += Number(isInView);
    if (shape !== "pipe" || !lines.length) continue;
    const box = lines[0].getBounds();
    const length = leaflet.project(box.getSouthWest()).distanceTo(leaflet.project(box.getNorthEast()));
    const square = String(leaflet.project(pin.getLatLng()).divideBy(ARROW_ROOM).floor());
    const hasRoom = isInView && length >= ARROW_ROOM && !taken.has(square);
    if (hasRoom) taken.add(square);
    pin.getElement()?.classList.toggle("no-room", !hasRoom);
  }
  element.classList.toggle("crowded", inView > CROWD);
}

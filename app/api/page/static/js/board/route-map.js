// The plan on a map: a line for each route and each pipe, a mark for each place.

import { choosePoint, chooseVisit, isAiming } from "../act/choose.js";
import { fill, h } from "../lib/dom.js";
import { BaseMap, coordinatesOf } from "../map/base.js";
import { MarkKeys } from "../map/mark-keys.js";
import { PIPE_PANE, pipeLines, routeLines } from "./map-lines.js";
import { crosses, endLabels, extent, legend, placePin, placeTip, shapes } from "./map-pins.js";
import { highlight, showAt, thin } from "./map-looks.js";
import { TIME } from "./state.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Shape } from "../map/marks.js" */
/** @import { Board } from "./state.js" */

/** What stands for a place on the map. @typedef {{ shape: Shape, points: L.LatLngTuple[], pin: L.Marker, lines: L.Polyline[], look?: string | null }} Drawing */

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

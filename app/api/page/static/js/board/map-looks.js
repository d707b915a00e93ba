// How the map's marks change with the time, the selection and the zoom.

import { visitLook } from "../day/stops.js";
import { placeName } from "./map-pins.js";

/** @import { DayView } from "../day/view.js" */
/** @import { BaseMap } from "../map/base.js" */
/** @import { Drawing } from "./route-map.js" */
/** @import { Board } from "./state.js" */

// With more marks than this in view, they are drawn small.
const CROWD = 200;
// In pixels. A pipe that is shorter on screen has no arrow, and a square of this size holds one at most.
const ARROW_ROOM = 20;

/** @type {(view: DayView, id: string, drawing: Drawing, time: number) => void} */
export function showAt(view, id, drawing, time) {
  const look = visitLook(view, id, time);
  if (look === drawing.look) return;
  drawing.look = look;
  drawing.pin.getElement()?.setAttribute("aria-label", placeName(view, id, drawing.shape, time));
  for (const part of [drawing.pin, ...drawing.lines])
    for (const name of ["done", "assumed"]) part.getElement()?.classList.toggle(name, name === look);
}

/** @type {(board: Board, places: Map<string, Drawing>) => void} */
export function highlight(board, places) {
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
export function thin({ leaflet, element }, places) {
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

// Each kind of place has its own shape, so that no meaning rests on colour alone.

import { isPipe } from "../day/pipes.js";
import { classes, h, svg } from "../lib/dom.js";

/** @typedef {"visit" | "well" | "alert" | "key_center" | "depot" | "pipe" | "arrow" | "two_way" | "aborted"} Shape */

/** On a grid of 24: the outline, and what is drawn on it. @type {Record<Shape, [string, string]>} */
const SHAPES = {
  visit: ["M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12z", ""],
  well: ["M12 2.5 21.5 12 12 21.5 2.5 12z", "M12 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4"],
  alert: ["M12 1.5 23 21H1z", "M12 9v5M12 17.3v.01"],
  key_center: [
    "M6 2.5h12A3.5 3.5 0 0 1 21.5 6v12a3.5 3.5 0 0 1-3.5 3.5H6A3.5 3.5 0 0 1 2.5 18V6A3.5 3.5 0 0 1 6 2.5z",
    "M9.3 12a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4M11.3 12.7 17 7M15 9l2 2",
  ],
  depot: ["M12 1 23 10v12H1V10z", "M12 9.5v8M8 13.5h8"],
  pipe: ["M1 8.5h11V4l11 8-11 8v-4.5H1z", ""],
  arrow: ["M12 2 20 20l-8-4-8 4z", ""],
  two_way: ["M12 1l7 9h-4v4h4l-7 9-7-9h4v-4H5z", ""],
  aborted: ["M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z", "m8.5 8.5 7 7M15.5 8.5l-7 7"],
};

/**
 * @param {Shape} shape
 * @param {string} [className]
 * @param {number} [bearing] How far it is turned clockwise, in degrees.
 */
export function mark(shape, className, bearing = 0) {
  const [outline, glyph] = SHAPES[shape];
  return svg(
    "svg",
    { class: classes("mark", shape, className), viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", { class: "outline", d: outline, transform: `rotate(${bearing.toFixed()} 12 12)` }),
    svg("path", { class: "glyph", d: glyph }),
  );
}

/**
 * @param {L.LatLngExpression} point
 * @param {import("../lib/dom.js").Child} content
 * @param {L.MarkerOptions} [options]
 */
export const pin = (point, content, options) =>
  // Leaflet would make each marker a stop for the Tab key. `MarkKeys` makes them all one.
  L.marker(point, {
    icon: L.divIcon({ html: h("div", {}, content), className: "pin", iconSize: [24, 24] }),
    keyboard: false,
    ...options,
  });

/** @param {Visit} visit */
export const isWell = (visit) => visit.kind === "well" || Boolean(visit.key_center);

/** @type {(visit: Visit) => Shape} */
export const shapeOf = (visit) =>
  visit.priority === "urgent" ? "alert" : isPipe(visit) ? "pipe" : isWell(visit) ? "well" : "visit";

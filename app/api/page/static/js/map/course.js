// A pipe as a line on a map.

import { pointOf } from "./base.js";

/**
 * The points of a pipe that have coordinates, in the order walked. Empty for any other place.
 * @param {Pick<Visit, "from" | "line" | "to">} pipe
 * @param {boolean | null} [reversed]
 */
export function course({ from, line = [], to }, reversed) {
  const points = [from, ...line, to].map(pointOf).filter((point) => point !== null);
  return reversed ? points.reverse() : points;
}

/** In degrees clockwise from north, as the map shows it. @type {(from: L.LatLngTuple, to: L.LatLngTuple) => number} */
export function bearing(from, to) {
  const { x, y } = flat(to).subtract(flat(from));
  return ((Math.atan2(x, y) * 180) / Math.PI + 360) % 360;
}

/**
 * A point on a line of two points or more, and the line's bearing there.
 * @param {L.LatLngTuple[]} points
 * @param {number} part How far along, from 0 to 1.
 */
export function partWay(points, part) {
  const lengths = points.slice(1).map((point, index) => flat(point).distanceTo(flat(points[index])));
  let [rest, index] = [lengths.reduce((sum, length) => sum + length) * part, 0];
  while (index < lengths.length - 1 && rest > lengths[index]) rest -= lengths[index++];
  const [from, to, share] = [points[index], points[index + 1], rest / lengths[index] || 0];
  /** @type {L.LatLngTuple} */
  const point = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  return { point, bearing: bearing(from, to) };
}

/** @param {L.LatLngTuple} point */
const flat = (point) => L.Projection.SphericalMercator.project(L.latLng(point));

// How a pipe and the way to it are worded, on the board and on a route sheet.

import { isolate } from "../lib/dom.js";
import { coordinates, count, distance } from "../lib/words.js";
import { pointOf } from "../map/base.js";
import { bearing } from "../map/course.js";

/** @import { DayView } from "./view.js" */

const COMPASS = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

/** @param {Pick<Visit, "from">} visit */
export const isPipe = (visit) => Boolean(visit.from);

/** An end's name, or else its coordinates. @param {PipeEnd} end */
export function endText(end) {
  const point = pointOf(end);
  return end.site ?? (point ? coordinates(point) : "");
}

/** As `endText`, with the name of the day's place that the end is at. @type {(view: DayView, end: PipeEnd) => string} */
export const endName = (view, end) => isolate(end.site ? view.name(end.site) : endText(end));

/** As "420 m north-east", as far as either is known. @param {Survey} survey */
export function stretch({ entry, exit, length_m }) {
  const [from, to] = [pointOf(entry), pointOf(exit)];
  const heading = from && to && String(from) !== String(to) && COMPASS[Math.round(bearing(from, to) / 45) % 8];
  return [length_m != null && distance(length_m), heading].filter(Boolean).join(" ");
}

/** As "420 m north-east, from J4 to J9". Coordinates are left to the map. @type {(view: DayView, survey: Survey) => string} */
export function surveyText(view, survey) {
  const { entry, exit } = survey;
  const ends = [entry.site && `from ${endName(view, entry)}`, exit.site && `to ${endName(view, exit)}`];
  return [stretch(survey), ends.filter(Boolean).join(" ")].filter(Boolean).join(", ");
}

/** The nodes passed on the way to a stop, if any. @type {(view: DayView, stop: Stop) => string} */
export const viaText = (view, { via }) =>
  via.length ? `Via ${via.map((id) => isolate(view.name(id))).join(", ")}` : "";

/** In metres. Null if a length is not known. @param {{ length_m?: number | null }[]} pipes */
export const totalLength = (pipes) =>
  pipes.some(({ length_m }) => length_m == null) ? null : pipes.reduce((sum, { length_m }) => sum + (length_m ?? 0), 0);

/** As "8 pipes, 2.35 km". Empty if there are none. @param {{ length_m?: number | null }[]} pipes */
export function pipesText(pipes) {
  const length = totalLength(pipes);
  return pipes.length ? count(pipes.length, "pipe") + (length === null ? "" : `, ${distance(length)}`) : "";
}

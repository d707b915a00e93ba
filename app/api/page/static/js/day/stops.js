// How a stop is worded, on the board and on a route sheet.

import { bdi, h, isolate } from "../lib/dom.js";
import { duration } from "../lib/time.js";
import { count, distance, label } from "../lib/words.js";
import { rolesOf } from "./crews.js";

/** @import { DayView } from "./view.js" */

/** What is done there. @param {Stop} stop */
export function task(stop) {
  const keys = count(stop.keys.length, "key");
  const samples = count(stop.handed_in.length, "sample");
  if (stop.turned) return "Turned round on the way";
  return {
    start: "Leave the depot",
    key_pickup: `Take ${keys}`,
    visit: stop.survey ? "Survey" : label(stop.kind ?? "visit"),
    break: "Break",
    key_return: `Return ${keys}`,
    depot: stop.handed_in.length ? `Hand in ${samples}` : "Call at the depot",
    end: "Back at the depot",
  }[stop.type];
}

/** @param {Stop} stop */
export const stopName = (stop) => stop.name || stop.id || "Break";

/** The time that matters most to whoever reads a route. @param {Stop} stop */
export const stopTime = (stop) => (stop.type === "start" ? stop.departure : stop.begin);

/**
 * As "09:10–09:30".
 * @param {DayView} view
 * @param {Stop} stop
 */
export function stopHours({ zone }, stop) {
  const [from, to] = [zone.clock(stopTime(stop)), zone.clock(stop.departure)];
  return from === to ? from : `${from}–${to}`;
}

/**
 * @param {DayView} view
 * @param {string[]} placeIds
 */
export const nameList = (view, placeIds) => placeIds.map((id) => isolate(view.name(id))).join(", ");

/** @type {Record<Stop["state"], [text: string, tone: string] | null>} */
const STATES = {
  planned: null,
  committed: ["Under way", "info"],
  done: ["Done", "good"],
  aborted: ["Not served", "danger"],
};

/**
 * Whether only the clock says that a visit or a key stop is done. Nobody reports the other stops.
 * @param {Stop} stop
 * @param {Stop["state"]} [state] Its state by `DayView.stateAt`, where the clock has moved on since the plan.
 */
export const isAssumed = (stop, state = stop.state) =>
  state === "done" && !stop.reported_at && ["visit", "key_pickup", "key_return"].includes(stop.type);

/**
 * The class of a visit or a key stop that is over.
 * @param {Stop} stop
 * @param {Stop["state"]} state
 */
export const doneLook = (stop, state) =>
  isAssumed(stop, state) ? "assumed" : state === "done" && stop.reported_at ? "done" : null;

/** The words that go with `doneLook`. @type {(view: DayView, stop: Stop) => string} */
export const doneText = ({ zone }, { reported_at }) =>
  reported_at ? `reported done at ${zone.clock(reported_at)}` : "assumed done, with no report";

/** @param {Stop} stop */
export const isLate = (stop) => stop.late_minutes >= 0.5;

/**
 * @param {Stop["state"]} state
 * @param {Stop} [stop] Tells a stop that is assumed done from one that was reported.
 */
export function stateTag(state, stop) {
  if (stop && isAssumed(stop, state)) return h("span", "tag assumed", "Assumed done");
  return STATES[state] && h("span", `tag ${STATES[state][1]}`, STATES[state][0]);
}

/** @param {{ priority?: string | null }} visit */
export const urgentTag = ({ priority }) => priority === "urgent" && h("span", "tag danger", "Alert");

/** @param {Visit} visit */
export function crewTag(visit) {
  const size = rolesOf(visit).length;
  return size > 1 && h("span", "tag", `Crew of ${size}`);
}

/** @param {Pick<Visit, "length_m">} pipe */
export const lengthTag = ({ length_m }) => length_m != null && h("span", "tag", distance(length_m));

/** @param {Stop} stop */
export const lateTag = (stop) => isLate(stop) && h("span", "tag warning", `${duration(stop.late_minutes)} late`);

/** The class of a visit that is served, at a time of day. @type {(view: DayView, id: string, time: number) => string | null} */
export function visitLook(view, id, time) {
  const call = view.service(id);
  return call ? doneLook(call.stop, view.stateAt(call, time)) : null;
}

/** A name with its id behind it. @param {{ id: string | null, name?: string | null }} thing */
export const titled = ({ id, name }) => [
  bdi(name || id || "Break"),
  name && name !== id && " ",
  name && name !== id && h("span", "id", bdi(id ?? "")),
];

/**
 * As "09:00 to 11:00".
 * @param {DayView} view
 * @param {{ start: string | null, end: string | null }} hours
 */
export function hoursText({ zone }, { start, end }) {
  if (start && end) return `${zone.clock(start)} to ${zone.clock(end)}`;
  return start ? `from ${zone.clock(start)}` : end ? `until ${zone.clock(end)}` : "any time";
}

/**
 * A place's windows, or nothing if it is always open.
 * @param {DayView} view
 * @param {Visit} place
 */
export function windowsText(view, { window, windows }) {
  if (!windows) return window && hoursText(view, window);
  return windows.map((hours) => hoursText(view, hours)).join(", ") || "closed today";
}

// A day and one of its plans, indexed for drawing.

import { bdi, h } from "../lib/dom.js";
import { HOUR, Zone, instant } from "../lib/time.js";
import { nameOf } from "../lib/words.js";
import { rewording } from "./sentences.js";

const COLOURS = 8;
const OPEN_SHIFT_MS = 8 * HOUR;

/** @typedef {{ route: Route, stop: Stop, index: number }} Call A stop, and where it stands in its route. */

export class DayView {
  /** @type {Map<string, Call[]>} */
  #calls = new Map();
  /** @type {((text: string) => string) | undefined} */
  #reword;

  /**
   * @param {StoredDay} day
   * @param {Plan} plan
   * @param {Visit[]} [newcomers] Visits that a preview adds to the day.
   */
  constructor(day, plan, newcomers = []) {
    this.day = day;
    this.plan = plan;
    this.zone = new Zone(day.timezone);
    this.routes = new Map(plan.routes.map((route) => [route.technician, route]));
    this.unserved = new Map(plan.unserved.map((entry) => [entry.visit, entry]));
    for (const route of plan.routes) {
      for (const [index, stop] of route.stops.entries()) {
        if (stop.id !== null) this.#calls.set(stop.id, [...this.calls(stop.id), { route, stop, index }]);
      }
    }
    for (const calls of this.#calls.values()) calls.sort((one, other) => rank(one) - rank(other));
    const everyVisit = [...day.visits, ...newcomers];
    // An earlier plan knows nothing of the visits that came later.
    const known = everyVisit.filter(({ id }) => plan.status !== "done" || this.#calls.has(id) || this.unserved.has(id));
    this.visits = new Map(known.map((visit) => [visit.id, visit]));
    this.places = new Map([...day.depots, ...day.key_centers, ...everyVisit].map((place) => [place.id, place]));
    this.nodes = nodes([...this.places.values()]);
    this.technicians = [...new Set([...day.technicians.map(({ id }) => id), ...this.routes.keys()])];
    const [start, end] = span(day, plan);
    this.start = start;
    this.end = end;
  }

  /** At a visit: those that were given up, then those that serve it, by role. @param {string} placeId */
  calls(placeId) {
    return this.#calls.get(placeId) ?? [];
  }

  /** The calls that serve a visit: one, unless it has a crew. @param {string} visitId */
  crew(visitId) {
    return this.calls(visitId).filter(({ stop }) => serves(stop));
  }

  /** The call that serves a visit: of a crew, role 0. @param {string} visitId */
  service(visitId) {
    return this.crew(visitId).at(0);
  }

  /** The visits that must come after one. @param {string} visitId */
  followers(visitId) {
    return [...this.visits.values()].filter(({ after }) => after?.visit === visitId);
  }

  /** @param {string} placeId */
  name(placeId) {
    return nameOf(this.places.get(placeId) ?? { id: placeId });
  }

  /** @param {string} id */
  technician(id) {
    return this.day.technicians.find((technician) => technician.id === id);
  }

  /** @param {string} id */
  technicianName(id) {
    return this.routes.get(id)?.name || this.technician(id)?.name || id;
  }

  /** A warning, a detail or an error of the service, with names for its ids and no seconds. @param {string} text */
  inWords(text) {
    this.#reword ??= rewording(
      new Map([...this.places.keys()].map((id) => [id, this.name(id)])),
      new Map(this.technicians.map((id) => [id, this.technicianName(id)])),
    );
    return this.#reword(text);
  }

  /** The visits that were called off, which the plan lists among the unserved. */
  get cancelled() {
    return this.plan.unserved.filter(isCancelled);
  }

  /** The visits that are still wanted, and in no route. */
  get leftOut() {
    return this.plan.unserved.filter((entry) => !isCancelled(entry));
  }

  /** The class of a visit that is in no route. @param {string} id */
  omissionLook(id) {
    return this.unserved.has(id) && (isCancelled(this.unserved.get(id)) ? "cancelled" : "unserved");
  }

  /** The class that gives a technician's colour. @param {string | undefined} id */
  colour(id) {
    return id === undefined ? "colour-none" : `colour-${this.technicians.indexOf(id) % COLOURS}`;
  }

  /** How often the colours have been used up before this technician. @param {string} id */
  colourRound(id) {
    return Math.floor(this.technicians.indexOf(id) / COLOURS);
  }

  /** A technician's name behind their colour. @param {string} id */
  person(id) {
    return h("span", `person ${this.colour(id)}`, h("span", "swatch"), bdi(this.technicianName(id)));
  }

  /**
   * A stop's state at an instant. A plan holds the states of the time when it was made, and the clock moves them on.
   * @param {Call} call
   * @param {number} time
   * @returns {Stop["state"]}
   */
  stateAt({ route, stop, index }, time) {
    if (this.day.tracking === "reports" || stop.state === "done" || stop.state === "aborted") return stop.state;
    if (instant(stop.departure) <= time && instant(stop.arrival) < time) return "done";
    return index > 0 && instant(route.stops[index - 1].departure) < time ? "committed" : stop.state;
  }

  /**
   * Whether a visit has yet to be served.
   * @param {string} visitId
   * @param {number} time
   */
  isOpen(visitId, time) {
    const call = this.service(visitId);
    return !call || this.stateAt(call, time) !== "done";
  }
}

/** The named locations of the day's places and of its pipes' ends. @param {Pick<Visit, "id" | "site" | "lat" | "lon" | "from" | "to">[]} places */
function nodes(places) {
  /** @type {Map<string, PipeEnd | Place>} */
  const named = new Map();
  for (const place of places) {
    const ends = place.from && place.to ? [place.from, place.to] : [{ ...place, site: place.site ?? place.id }];
    for (const end of ends) if (end.site && named.get(end.site)?.lat == null) named.set(end.site, end);
  }
  return named;
}

/**
 * From the first shift's start to the last one's end, or further if a route runs over.
 * @param {StoredDay} day
 * @param {Plan} plan
 */
function span(day, plan) {
  const shifts = day.technicians.length ? day.technicians.map(({ shift }) => shift) : [day.shift];
  const stops = plan.routes.flatMap(({ stops }) => [...stops.slice(0, 1), ...stops.slice(-1)]);
  const times = [
    ...shifts.flatMap(({ start, end }) => [start, end ?? start]),
    ...stops.map(({ departure }) => departure),
  ].map(instant);
  const [start, end] = [Math.min(...times), Math.max(...times)];
  return [start, end > start ? end : start + OPEN_SHIFT_MS];
}

/** @param {{ reason: string } | undefined} unserved */
export const isCancelled = (unserved) => unserved?.reason === "cancelled";

/** @param {Stop} stop */
const serves = ({ type, state }) => type === "visit" && state !== "aborted";

/** @param {Call} call */
const rank = ({ stop }) => (serves(stop) ? (stop.role ?? 0) : -1);

/** @param {Route} route */
export const servedStops = (route) => route.stops.filter(serves);

/** The pipes that a route walks. @param {Route} route */
export const surveys = (route) => servedStops(route).flatMap(({ survey }) => survey ?? []);

/**
 * The parts of a route in which keys are in hand. `to` is missing if they never go back.
 * @param {Route} route
 */
export function keySpells(route) {
  /** @type {{ from: Stop, to?: Stop, keys: string[] }[]} */
  const spells = [];
  const held = new Set();
  for (const stop of route.stops) {
    if (!stop.keys.length || stop.state === "aborted") continue;
    if (held.size) spells[spells.length - 1].to = stop;
    for (const key of stop.keys) held[stop.type === "key_pickup" ? "add" : "delete"](key);
    if (held.size) spells.push({ from: stop, keys: [...held] });
  }
  return spells;
}

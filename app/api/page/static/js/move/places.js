// Where a visit can be put in the routes, and the hand-made routes that put it there.

import { servedStops } from "../day/view.js";
import { isolate } from "../lib/dom.js";
import { instant } from "../lib/time.js";

/** @import { Call, DayView } from "../day/view.js" */

/** A visit on its way out of a route. An unserved one has no `from`. @typedef {{ visit: string, from?: string }} Lifted */
/** A place in a route, between two of its visits. @typedef {{ technician: string, follows?: string, precedes?: string }} Gap */

/** Whether a visit's stop can still leave its place. @type {(view: DayView, call: Call, time: number) => boolean} */
export function isMovable(view, call, time) {
  const { route, stop, index } = call;
  const state = view.stateAt(call, time);
  if (stop.type !== "visit" || state === "done" || state === "aborted") return false;
  // Where only reports move the states on, the plan may not know yet that they have left the stop before.
  const before = route.stops[index - 1];
  const hasLeft = (before.type === "start" || before.state === "done") && instant(before.departure) < time;
  const isWaitedFor = instant(stop.begin) > Math.max(time, instant(stop.arrival));
  return isWaitedFor || (state === "planned" && !hasLeft);
}

/** @type {(view: DayView, lifted: Lifted) => Call | undefined} */
export const callOf = (view, { visit, from }) => view.crew(visit).find(({ route }) => route.technician === from);

/** Why a visit cannot be lifted, if it cannot. @type {(view: DayView, lifted: Lifted, time: number) => string | null} */
export function whyFixed(view, lifted, time) {
  const [name, call] = [isolate(view.name(lifted.visit)), callOf(view, lifted)];
  if (lifted.from === undefined) return view.unserved.has(lifted.visit) ? null : `${name} is in a route now.`;
  if (!call) return `${name} is no longer in this route.`;
  if (isMovable(view, call, time)) return null;
  return view.stateAt(call, time) === "done"
    ? `${name} cannot be moved: it lies in the past.`
    : `${name} cannot be moved: ${isolate(view.technicianName(lifted.from))} is there, or on the way.`;
}

/** Whether a route has any place for it. @type {(view: DayView, lifted: Lifted, route: Route) => boolean} */
export const mayReceive = (view, { visit, from }, { technician, unavailable }) =>
  !unavailable && (technician === from || !callOf(view, { visit, from: technician }));

/**
 * The gaps of a route that still lie ahead, in order, each with an instant at which to draw it.
 * @param {DayView} view
 * @param {Lifted} lifted
 * @param {Route} route
 * @param {number} time
 * @returns {(Gap & { at: number })[]}
 */
export function gapsOf(view, { visit }, route, time) {
  const { technician, stops } = route;
  const others = servedStops(route).filter(({ id }) => id !== visit);
  const first = others.findLastIndex((stop) => !isMovable(view, { route, stop, index: stops.indexOf(stop) }, time)) + 1;
  const start = stops.at(0)?.departure ?? view.technician(technician)?.shift.start ?? view.start;
  return [...others, undefined].slice(first).map((next, number) => {
    const last = first + number ? others[first + number - 1] : undefined;
    const [from, to] = [last?.departure ?? start, next?.begin ?? stops.at(-1)?.departure ?? start].map(instant);
    const at = Math.max((from + to) / 2, Math.min(time, view.end));
    return { technician, follows: last?.id ?? undefined, precedes: next?.id ?? undefined, at };
  });
}

/**
 * The gap that is meant, as the route now stands: a visit beside it may have gone, or been begun.
 * @template {Gap} Found
 * @param {Found[]} gaps
 * @param {Gap} meant
 */
export const nearestGap = (gaps, { follows, precedes }) =>
  gaps.find((gap) => gap.follows === follows) ?? gaps.find((gap) => precedes && gap.precedes === precedes) ?? gaps[0];

/** The gap that a visit leaves behind. @type {(view: DayView, lifted: Lifted) => Gap | undefined} */
export function ownGap(view, lifted) {
  const call = callOf(view, lifted);
  if (!call) return undefined;
  const visits = servedStops(call.route);
  return { technician: call.route.technician, follows: visits[visits.indexOf(call.stop) - 1]?.id ?? undefined };
}

/** @type {(one: Gap | undefined, other: Gap | undefined) => boolean} */
export const isSameGap = (one, other) => one?.technician === other?.technician && one?.follows === other?.follows;

/**
 * Every route's visits, with one of them moved. The lists begin with what is done, so they hold at any time of day.
 * @type {(view: DayView, lifted: Lifted, gap: Gap) => Record<string, string[]>}
 */
export function routesWith(view, { visit, from }, gap) {
  // A re-plan may have handed the visit on since it was lifted.
  const giver = callOf(view, { visit, from })?.route ?? view.service(visit)?.route;
  const lists = view.plan.routes.map((route) => {
    const isTaker = route.technician === gap.technician;
    const ids = servedStops(route)
      .map(({ id }) => id ?? "")
      .filter((id) => id !== visit || !(isTaker || route === giver));
    if (isTaker) ids.splice(ids.indexOf(gap.follows ?? "") + 1, 0, visit);
    return [route.technician, ids];
  });
  return Object.fromEntries(lists);
}

/** As "after Orchard well". @type {(view: DayView, gap: Gap) => string} */
export const gapText = (view, { follows, precedes }) =>
  follows
    ? `after ${isolate(view.name(follows))}`
    : precedes
      ? `before ${isolate(view.name(precedes))}`
      : "as the only visit";

/**
 * @template {{ at: number }} Found
 * @param {Found[]} gaps
 * @param {number} time
 */
export const gapAt = (gaps, time) =>
  gaps.reduce((best, gap) => (Math.abs(gap.at - time) < Math.abs(best.at - time) ? gap : best));

/** What an element of the timeline, or of the unserved list, stands for. @type {(target: EventTarget | null) => Lifted | null} */
export function liftedAt(target) {
  const source = target instanceof Element ? target.closest("[data-visit]") : null;
  return source instanceof HTMLElement ? { visit: source.dataset.visit ?? "", from: source.dataset.from } : null;
}

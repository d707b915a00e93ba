// How far a route has got: the plan's word on each stop, with the taps that the plan does not show yet.

import { isNewer, isUnsent, standing } from "../phone/taps.js";

/**
 * @typedef {object} Step
 * @property {Stop} stop
 * @property {string} key Names the stop from one plan to the next.
 * @property {"open" | "assumed" | "reported" | "unserved" | "passed"} status Only the clock has done an `assumed` stop.
 *   One that has no report, such as a break, is `passed`.
 * @property {string | null} reportedAt
 * @property {boolean} isNext
 * @property {Tap[]} taps Those on it that stand.
 * @property {Tap} [waiting] The last on it that is not sent.
 */

/** @param {Stop} stop */
export const isReportable = ({ type }) => type === "visit" || type === "key_pickup" || type === "key_return";

/** Whether it is still the technician's to do. @param {Step} step */
export const isToDo = ({ status }) => status === "open" || status === "assumed";

/** @type {(stops: Stop[], plan: number, taps: Tap[]) => Step[]} */
export function stepsOf(stops, plan, taps) {
  const steps = fromPlan(stops);
  // A visit that is tried again has two stops, and a tap is about the later.
  const byKey = new Map(steps.map((step) => [step.key, step]));
  for (const tap of standing(taps)) byKey.get(tap.stop ?? "")?.taps.push(tap);
  for (const tap of taps.filter((each) => isNewer(each, plan))) {
    const step = byKey.get(tap.stop ?? "");
    if (!step) continue;
    if (isUnsent(tap)) step.waiting = tap;
    if ((taps.find(({ key }) => key === tap.undoes) ?? tap).amends) continue;
    step.status = !tap.event ? "open" : tap.event.type === "site_inaccessible" ? "unserved" : "reported";
    step.reportedAt = tap.event?.time ?? null;
  }
  markNext(steps);
  return steps;
}

/** @type {(stops: Stop[]) => Step[]} */
function fromPlan(stops) {
  /** @type {Map<string, number>} */
  const calls = new Map();
  return stops.map((stop) => {
    const place = `${stop.type} ${stop.id}`;
    const isAborted = stop.state === "aborted";
    if (!isAborted) calls.set(place, (calls.get(place) ?? 0) + 1);
    const key = stop.type === "visit" ? place : `${isAborted ? 0 : calls.get(place)} ${place}`;
    const done = isReportable(stop) ? "assumed" : "passed";
    const status = isAborted ? "unserved" : stop.reported_at ? "reported" : stop.state === "done" ? done : "open";
    return { stop, key, status, reportedAt: stop.reported_at, isNext: false, taps: [] };
  });
}

/** The next stop is the first that nobody has reported, whatever the clock assumes. @param {Step[]} steps */
function markNext(steps) {
  const reported = steps.filter(({ status }) => status === "reported");
  const last = steps.indexOf(reported[reported.length - 1]);
  for (const step of steps.slice(0, Math.max(last, 0)))
    if (!isReportable(step.stop) && step.status === "open") step.status = "passed";
  /** A well that was sampled shows that its key was fetched. @param {Stop} stop */
  const isImplied = ({ type, keys }) =>
    type === "key_pickup" && reported.some(({ stop }) => stop.type === "visit" && keys.includes(stop.id ?? ""));
  const next = steps.findIndex(
    (step) => isToDo(step) && !["start", "break"].includes(step.stop.type) && !isImplied(step.stop),
  );
  if (next < 0) return;
  steps[next].isNext = true;
  for (const step of steps.slice(next)) if (step.status === "passed") step.status = "open";
}

// What a previewed plan changes, as lists.

import { lateTag, titled } from "../day/stops.js";
import { servedStops } from "../day/view.js";
import { h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { MINUTE, difference, duration, instant } from "../lib/time.js";
import { reasonLabel } from "../lib/words.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Child } from "../lib/dom.js" */

/**
 * @param {DayView} before
 * @param {DayView} after
 * @param {string} [subject] The visit that the action is about. It comes first, also when it only moves in time.
 */
export function effects(before, after, subject) {
  const changed = after.plan.changes.map(({ visit }) => visit);
  const dropped = [...after.unserved.keys()].filter((id) => !before.unserved.has(id));
  const altered = [...after.visits.keys()].filter(
    (id) => isRetimed(before, after, id) || isReversed(before, after, id) || becomesLate(before, after, id),
  );
  const returned = [...before.unserved.keys()].filter((id) => !after.unserved.has(id));
  const gone = [...before.visits.keys()].filter((id) => !after.visits.has(id));
  const ids = new Set([...(subject ? [subject] : []), ...dropped, ...gone, ...returned, ...changed, ...altered]);
  const visits = [...ids].map((id) => visitChange(before, after, id));
  const orders = after.technicians
    .filter((id) => isReordered(before, after, id))
    .map((id) => line(after.person(id), null, "Stops in another order"));
  const returns = after.plan.routes.map((route) => returnChange(before, after, route)).filter((line) => line !== null);
  const warnings = after.plan.warnings.filter((warning) => !before.plan.warnings.includes(warning));
  return [
    ...warnings.map((warning) => notice("warning", after.inWords(warning))),
    group("What would change", [...visits, ...orders], "No visit changes hands."),
    group("End of the route", returns, "Everyone is back at the same time."),
  ];
}

/** Whether a crew meets at another time. @type {(before: DayView, after: DayView, id: string) => boolean} */
function isRetimed(before, after, id) {
  const [from, to] = [before.service(id)?.stop, after.service(id)?.stop];
  return Boolean(from && to?.with.length && before.zone.clock(from.begin) !== after.zone.clock(to.begin));
}

/** @type {(before: DayView, after: DayView, id: string) => boolean} */
function becomesLate(before, after, id) {
  const [was, is] = [before, after].map((view) => (view.service(id)?.stop.late_minutes ?? 0) >= 0.5);
  return is && !was;
}

/** Whether the visits that a technician keeps come in another order. @type {(before: DayView, after: DayView, technician: string) => boolean} */
function isReordered(before, after, technician) {
  const [from, to] = [before, after].map(({ routes }) => {
    const route = routes.get(technician);
    return route ? servedStops(route).map(({ id }) => id) : [];
  });
  const kept = to.filter((id) => from.includes(id));
  return from.filter((id) => kept.includes(id)).some((id, index) => id !== kept[index]);
}

/** Whether a pipe is walked from its other end. @type {(before: DayView, after: DayView, id: string) => boolean} */
function isReversed(before, after, id) {
  const [from, to] = [before.service(id)?.stop, after.service(id)?.stop];
  return Boolean(from && to && from.reversed !== to.reversed);
}

/** @type {(title: string, lines: HTMLElement[], none: string) => HTMLElement} */
const group = (title, lines, none) =>
  h("div", "stack tight", h("h3", {}, title), lines.length ? h("ul", "effects", lines) : h("p", "muted", none));

/** @type {(what: Child, from: Child, to: Child, note?: Child) => HTMLElement} */
const line = (what, from, to, note) =>
  h(
    "li",
    {},
    h("span", "grow clip", what),
    h("span", "row", from && [h("span", "muted", from), h("span", "muted", "→")], h("span", {}, to), note),
  );

/** @type {(before: DayView, after: DayView, id: string) => HTMLElement} */
function visitChange(before, after, id) {
  const [from, to] = [before.service(id), after.service(id)];
  const name = titled(after.places.get(id) ?? { id });
  const holders = from && people(before, id);
  if (!to) {
    const omission = after.unserved.get(id);
    const entry = line(name, holders, h("span", "tag warning", omission ? reasonLabel(omission.reason) : "Removed"));
    // A cancellation or a broken door needs no explaining.
    if (omission && !["cancelled", "inaccessible"].includes(omission.reason))
      entry.append(h("small", {}, after.inWords(omission.detail)));
    return entry;
  }
  const time = after.zone.clock(to.stop.begin);
  const sameHands = from && JSON.stringify(hands(before, id)) === JSON.stringify(hands(after, id));
  const note = (isReversed(before, after, id) && h("span", "tag", "Other way")) || lateTag(to.stop);
  return line(name, sameHands ? before.zone.clock(from.stop.begin) : holders, [people(after, id), ` ${time}`], note);
}

/** Who serves a visit, by role. @type {(view: DayView, id: string) => string[]} */
const hands = (view, id) => view.crew(id).map(({ route }) => route.technician);

/** As "T1 + T3". @type {(view: DayView, id: string) => HTMLElement} */
const people = (view, id) =>
  h(
    "span",
    {},
    hands(view, id).map((technician, role) => [role > 0 && " + ", view.person(technician)]),
  );

/** @type {(before: DayView, after: DayView, route: Route) => HTMLElement | null} */
function returnChange(before, after, { technician, stops, overtime_minutes }) {
  const [from, to] = [before.routes.get(technician)?.stops.at(-1)?.departure, stops.at(-1)?.departure];
  const [was, is] = [from, to].map((time) => (time ? after.zone.clock(time) : "No route"));
  if (was === is) return null;
  return line(
    after.person(technician),
    was,
    overtime_minutes >= 0.5 ? `${is}, with ${duration(overtime_minutes)} of overtime` : is,
    from && to && h("span", "tag", difference((instant(to) - instant(from)) / MINUTE)),
  );
}

// What stays in view above a route until it is acknowledged: alerts, and what has changed.

import { stopName, stopTime } from "../day/stops.js";
import { button } from "../lib/controls.js";
import { bdi, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { tapsOn } from "../phone/taps.js";
import { changesSince, seenAfter, seenNow } from "./changes.js";
import { isToDo } from "./progress.js";

/** @import { Reporter } from "./reports.js" */
/** @import { Seen } from "./changes.js" */
/** @import { Step } from "./progress.js" */

/** @type {(reporter: Reporter, change: (seen: Seen | undefined) => Seen) => Promise<void>} */
const remember = ({ view, kept }, change) =>
  kept.update("seen", (byDay) => byDay.set(view.day.id, change(byDay.get(view.day.id))));

/** Notes that a plan is on show. @param {Reporter} reporter */
export async function noteShown(reporter) {
  const { view, technician, kept, phone } = reporter;
  if (view.plan.status !== "done") return;
  const taps = tapsOn(kept.state.taps, view.day.id);
  // An alert that was there before a dispatcher looked is no news to them.
  const known = phone ? [] : [...view.visits.values()].flatMap(({ id, priority }) => (priority === "urgent" ? id : []));
  await remember(reporter, (seen) =>
    seen ? seenAfter(seen, view, technician, taps) : seenNow(view, technician, known),
  );
}

/** @type {(reporter: Reporter, steps: Step[], show: (step: Step) => void) => HTMLElement[]} */
export function alertNotices(reporter, steps, show) {
  const { view, technician, kept } = reporter;
  const seen = kept.state.seen.get(view.day.id);
  if (!seen) return [];
  const alerts = steps.filter(
    (step) => step.stop.priority === "urgent" && isToDo(step) && !seen.alerts.includes(step.stop.id ?? ""),
  );
  return alerts.map((step) => {
    const { stop, key } = step;
    async function acknowledge() {
      await remember(reporter, (latest = seenNow(view, technician)) => ({
        ...latest,
        alerts: [...latest.alerts, stop.id ?? ""],
      }));
      show(step);
    }
    return notice(
      "danger",
      h(
        "div",
        "grow",
        h("b", {}, "Alert: ", bdi(stopName(stop)), ` at ${view.zone.clock(stopTime(stop))}`),
        stop.notes && h("p", { class: "clip", dir: "auto" }, stop.notes),
      ),
      button("Acknowledge", acknowledge, { "data-key": `acknowledge ${key}` }),
    );
  });
}

/** @param {Reporter} reporter */
export function changeNotice(reporter) {
  const { view, technician, kept } = reporter;
  const seen = kept.state.seen.get(view.day.id);
  const changes = seen ? changesSince(seen, view, technician, tapsOn(kept.state.taps, view.day.id)) : [];
  if (!changes.length) return null;
  const lines = changes.map((text) => h("li", {}, text));
  return notice(
    "info",
    h("div", "grow", h("b", {}, "This route has changed."), h("ul", { "aria-label": "Changes" }, lines)),
    button("Got it", () => remember(reporter, (latest) => seenNow(view, technician, latest?.alerts))),
  );
}

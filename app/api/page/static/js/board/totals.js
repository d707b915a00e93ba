// The plan's figures. In a preview, each shows how far it would move.

import { exportButtons } from "../day/exports.js";
import { isPipe, totalLength } from "../day/pipes.js";
import { visitLook } from "../day/stops.js";
import { fill, h } from "../lib/dom.js";
import { MINUTE, difference, duration, instant } from "../lib/time.js";
import { count } from "../lib/words.js";
import { METHODS, proofTag } from "./solving.js";
import { TIME } from "./state.js";

/** @import { DayView } from "../day/view.js" */

/** @param {import("./state.js").Board} board */
export function totals(board) {
  const element = h("section", { class: "totals", "aria-label": "Totals" });
  board.watch(TIME, ({ view, current, showing }) => {
    const preview = showing === "preview";
    const { plan } = view;
    const origin = plan.method ? `${METHODS[plan.method]}, ${(plan.solve_seconds ?? 0).toFixed(1)} s` : "Made by hand";
    fill(
      element,
      h("dl", {}, figures(view, preview ? current : view, board.shownTime)),
      h(
        "div",
        "row plan-name",
        proofTag(plan),
        preview ? h("b", "tag warning", "Preview: nothing is applied yet") : h("b", {}, `Plan ${plan.number}`),
        !preview && plan.status === "done" && h("span", "muted", origin),
      ),
      !preview && exportButtons(view),
    );
  });
  return element;
}

/**
 * @param {DayView} view
 * @param {DayView} before
 * @param {number} time
 */
function figures(view, before, time) {
  const { plan } = view;
  /** @type {(name: string, value: string, note?: HTMLElement | false, look?: string) => HTMLElement} */
  const figure = (name, value, note, look = "") =>
    h("div", look, h("dt", {}, name), h("dd", {}, plan.status === "done" ? [value, note] : "–"));
  /** @type {(name: string, key: `${"total" | "travel" | "service" | "wait"}_minutes`) => HTMLElement} */
  const minutes = (name, key) =>
    figure(name, duration(plan[key] ?? 0), change((plan[key] ?? 0) - (before.plan[key] ?? 0)));
  const served = [...view.visits.values()].filter(({ id }) => view.service(id));
  const [done, assumed] = ["done", "assumed"].map((look) =>
    served.filter(({ id }) => visitLook(view, id, time) === look),
  );
  const { leftOut, cancelled } = view;
  const [end, endBefore] = [lastBack(plan), lastBack(before.plan)];
  return [
    figure(
      "Visits done",
      `${done.length.toLocaleString("en")} of ${served.length.toLocaleString("en")}`,
      assumed.length > 0 && assumedNote(assumed.length),
    ),
    served.some(isPipe) &&
      figure("Surveyed", ...surveyed(served.filter(isPipe), done.filter(isPipe), assumed.filter(isPipe))),
    figure("Unserved", String(leftOut.length), false, leftOut.length ? "alarming" : ""),
    cancelled.length > 0 && figure("Cancelled", String(cancelled.length)),
    minutes("Total work", "total_minutes"),
    minutes("Driving", "travel_minutes"),
    minutes("Service", "service_minutes"),
    minutes("Waiting", "wait_minutes"),
    figure("Last back", end ? view.zone.clock(end) : "–", change(end && endBefore && (end - endBefore) / MINUTE)),
  ];
}

/** @param {number} minutes */
const change = (minutes) => Math.abs(minutes) >= 0.5 && h("small", {}, difference(minutes));

/** What only the clock says is done is not counted with the rest. @param {number | string} amount */
const assumedNote = (amount) => h("small", "assumed", ` +${amount} assumed`);

/**
 * As "1.2 of 4.5 km", or by count if a length is not known, and what is assumed beside that.
 * @type {(pipes: Visit[], done: Visit[], assumed: Visit[]) => [string, HTMLElement | false]}
 */
function surveyed(pipes, done, assumed) {
  const byLength = totalLength(pipes) !== null;
  /** @param {Visit[]} some */
  const amount = (some) => (byLength ? ((totalLength(some) ?? 0) / 1000).toFixed(1) : some.length);
  const whole = byLength ? `${amount(pipes)} km` : count(pipes.length, "pipe");
  return [`${amount(done)} of ${whole}`, assumed.length > 0 && assumedNote(amount(assumed))];
}

/** @param {Plan} plan */
const lastBack = (plan) => Math.max(0, ...plan.routes.map(({ stops }) => instant(stops.at(-1)?.departure ?? 0)));

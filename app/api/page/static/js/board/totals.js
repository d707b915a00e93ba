// The plan's figures. In a preview, each shows how far it would move.

import { exportButtons } from "../day/exports.js";
import { isPipe, totalLength } from "../day/pipes.js";
import { servedStops } from "../day/view.js";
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
  /** @type {(name: string, value: string, change?: number, look?: string) => HTMLElement} */
  const figure = (name, value, change = 0, look = "") =>
    h(
      "div",
      look,
      h("dt", {}, name),
      h("dd", {}, plan.status === "done" ? value : "–", Math.abs(change) >= 0.5 && h("small", {}, difference(change))),
    );
  /** @type {(name: string, key: `${"total" | "travel" | "service" | "wait"}_minutes`) => HTMLElement} */
  const minutes = (name, key) => figure(name, duration(plan[key] ?? 0), (plan[key] ?? 0) - (before.plan[key] ?? 0));
  // A crew's visit is a stop in several routes.
  const served = [...new Set(plan.routes.flatMap(servedStops).map(({ id }) => id))];
  const done = served.filter((id) => id !== null && !view.isOpen(id, time));
  const surveyed = surveyedText(view, time);
  const [end, endBefore] = [lastBack(plan), lastBack(before.plan)];
  return [
    figure("Visits done", `${done.length} of ${served.length}`),
    surveyed && figure("Surveyed", surveyed),
    figure("Unserved", String(plan.unserved.length), 0, plan.unserved.length ? "alarming" : ""),
    minutes("Total work", "total_minutes"),
    minutes("Driving", "travel_minutes"),
    minutes("Service", "service_minutes"),
    minutes("Waiting", "wait_minutes"),
    figure("Last back", end ? view.zone.clock(end) : "–", end && endBefore && (end - endBefore) / MINUTE),
  ];
}

/** As "1.2 of 4.5 km", or by count if a length is not known. @type {(view: DayView, time: number) => string | null} */
function surveyedText(view, time) {
  const pipes = [...view.visits.values()].filter((visit) => isPipe(visit) && view.service(visit.id));
  if (!pipes.length) return null;
  const done = pipes.filter(({ id }) => !view.isOpen(id, time));
  const [part, whole] = [totalLength(done), totalLength(pipes)];
  if (part === null || whole === null) return `${done.length} of ${count(pipes.length, "pipe")}`;
  return `${(part / 1000).toFixed(1)} of ${(whole / 1000).toFixed(1)} km`;
}

/** @param {Plan} plan */
const lastBack = (plan) => Math.max(0, ...plan.routes.map(({ stops }) => instant(stops.at(-1)?.departure ?? 0)));

// The day's plans, newest first, each with what brought it about.

import { describe } from "../act/describe.js";
import { isUnfinished } from "../api/days.js";
import { fill, h, isolate } from "../lib/dom.js";
import { duration } from "../lib/time.js";
import { label } from "../lib/words.js";
import { item, panel } from "./parts.js";
import { proofTag } from "./solving.js";

const CAUSES = {
  first: "First plan",
  solve: "Planned again",
  events: "Brought up to date",
  manual: "Routes made by hand",
};

/** @param {import("./state.js").Board} board */
export function historyPanel(board) {
  const list = h("div", "items history");
  board.watch(["plans", "batches", "view", "current"], ({ plans, batches, view, current, showing }) => {
    const batchOf = new Map(batches.map((batch) => [batch.plan, batch]));
    const lines = plans.toReversed().map((plan) => {
      const batch = batchOf.get(plan.number);
      const cause = batch?.events.map((event) => describe(event, current)).join("; ") || CAUSES[plan.cause];
      const notes = [
        batch && current.zone.clock(batch.at),
        batch && batch.sent_by.name !== "local" && isolate(batch.sent_by.name),
        plan.total_minutes !== null && `${duration(plan.total_minutes)} of work`,
        plan.unserved_count && `${plan.unserved_count} unserved`,
      ];
      const line = item(
        String(plan.number),
        showing !== "preview" && plan.number === view.plan.number,
        () => board.showPlan(plan.number),
        h("b", "ordinal", h("span", "unseen", "Plan "), plan.number),
        h("span", "grow", cause, h("small", {}, notes.filter(Boolean).join(" · "))),
        proofTag(plan),
        plan.status !== "done" && h("span", isUnfinished(plan) ? "tag info" : "tag", label(plan.status)),
      );
      line.disabled = plan.status !== "done";
      return line;
    });
    fill(list, lines);
  });
  return panel("History", h("h2", {}, "History"), list);
}

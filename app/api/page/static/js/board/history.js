// The day's plans, newest first, each with what brought it about.

import { byHand, timeOn } from "../act/describe.js";
import { batchInWords, senderName, undo } from "../act/undo.js";
import { isUnfinished, leftOutCount } from "../api/days.js";
import { button } from "../lib/controls.js";
import { classes, fill, h } from "../lib/dom.js";
import { duration } from "../lib/time.js";
import { label } from "../lib/words.js";
import { item, panel } from "./parts.js";
import { proofTag } from "./solving.js";

/** @import { Board } from "./state.js" */

const PAGE = 50;

const CAUSES = {
  first: "First plan",
  solve: "Planned again",
  events: "Brought up to date",
  manual: "Routes made by hand",
};

/** @param {Board} board */
export function historyPanel(board) {
  const list = h("div", "items history");
  let shown = PAGE;
  function draw() {
    const { plans, batches } = board.state;
    const batchOf = new Map(batches.map((batch) => [batch.plan, batch]));
    const newest = plans.slice(-shown).reverse();
    fill(
      list,
      newest.map((plan) => line(board, plan, batchOf.get(plan.number))),
      plans.length > shown && button("Show earlier plans", () => ((shown += PAGE), draw()), { look: "link" }),
    );
  }
  board.watch(["plans", "batches", "moves", "view", "current", "link"], draw);
  return panel("History", h("h2", {}, "History"), list);
}

/** @type {(board: Board, plan: PlanSummary, batch?: Batch) => HTMLElement} */
function line(board, plan, batch) {
  const { view, current, showing, batches } = board.state;
  const undone = batches.find(({ number }) => number === plan.undoes);
  const cause = batch
    ? batchInWords(board, batch)
    : undone
      ? `Undo: ${batchInWords(board, undone)}`
      : causeOf(board, plan);
  const unserved = leftOutCount(plan);
  const notes = [
    batch && timeOn(current, batch.at),
    undone?.undone_at && timeOn(current, undone.undone_at),
    senderName(batch?.sent_by ?? undone?.undone_by),
    plan.total_minutes !== null && `${duration(plan.total_minutes)} of work`,
    unserved > 0 && `${unserved} unserved`,
    plan.cancelled_count && `${plan.cancelled_count} cancelled`,
  ];
  const undoer = senderName(batch?.undone_by);
  const entry = item(
    String(plan.number),
    showing !== "preview" && plan.number === view.plan.number,
    () => board.showPlan(plan.number),
    h("b", "ordinal", h("span", "unseen", "Plan "), plan.number),
    h(
      "span",
      "grow",
      h("span", classes("cause", batch?.undone_by && "undone"), cause),
      batch?.undone_by && h("small", {}, h("b", {}, undoer ? `Undone by ${undoer}` : "Undone")),
      h("small", {}, notes.filter(Boolean).join(" · ")),
    ),
    proofTag(plan),
    plan.status !== "done" && h("span", isUnfinished(plan) ? "tag info" : "tag", label(plan.status)),
  );
  entry.disabled = plan.status !== "done";
  const undoButton =
    batch &&
    !batch.undone_by &&
    button(`Undo: ${cause}`, () => board.propose(undo(board, batch)), {
      icon: "undo",
      look: "bare",
      disabled: !board.canAct,
      "data-key": `undo ${batch.number}`,
    });
  return h("div", "row", entry, undoButton);
}

/** @type {(board: Board, plan: PlanSummary) => string} */
function causeOf({ state }, { cause, number }) {
  const moves = state.moves.get(number);
  return moves?.length === 1 ? byHand(state.current, moves)[0] : CAUSES[cause];
}

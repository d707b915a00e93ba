// The lines above the board that say when it is not simply showing the plan in force.

import { linkNotice } from "../day/feed.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { aheadNotice } from "./clock-ahead.js";
import { askToSolve, progressLine } from "./solving.js";

/** @param {import("./state.js").Board} board */
export function banners(board) {
  const lines = h("div");
  board.watch(["link", "plans", "batches", "view", "current", "clock"], ({ link, plans, view, current, showing }) => {
    const last = plans.at(-1);
    fill(
      lines,
      linkNotice(link, board.feed),
      aheadNotice(board),
      last?.status === "failed" &&
        notice(
          "danger",
          h("span", "grow", h("b", {}, `Plan ${last.number} failed. `), current.inWords(last.error ?? "")),
          button("Try again", () => askToSolve(board)),
        ),
      showing === "history" &&
        notice(
          "warning",
          h(
            "span",
            "grow",
            h("b", {}, `You are looking at plan ${view.plan.number}.`),
            ` Plan ${current.plan.number} is in force.`,
          ),
          button("Back to the current plan", () => board.showCurrent()),
        ),
    );
  });
  return h("div", "banners", lines, progressLine(board));
}

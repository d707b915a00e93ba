// What the plan leaves undone, and why, and apart from that what was called off. Always on screen.

import { restore } from "../act/actions.js";
import { titled, urgentTag } from "../day/stops.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { notice } from "../lib/notices.js";
import { reasonLabel } from "../lib/words.js";
import { item, panel } from "./parts.js";

/** @import { Board } from "./state.js" */

/** @param {Board} board */
export function unservedPanel(board) {
  const [number, body] = [h("span"), h("div", "stack tight")];
  board.watch(["view", "selection", "showing", "link"], ({ view }) => {
    const { leftOut, cancelled, plan } = view;
    const lines = leftOut.map((entry) => leftOutLine(board, entry));
    const all = cancelled.length ? " Every other visit is in a route." : " Every visit is in a route.";
    fill(number, lines.length > 0 && h("span", "tag warning", lines.length));
    fill(
      body,
      lines.length
        ? h("div", "items", lines)
        : h("p", "muted", plan.status === "done" ? [icon("check"), all] : "There is no plan yet."),
      plan.warnings.map((warning) => notice("warning", view.inWords(warning))),
      cancelled.length > 0 &&
        h(
          "div",
          { role: "group", "aria-label": "Cancelled" },
          h("h3", {}, "Cancelled"),
          h(
            "div",
            "items",
            cancelled.map((entry) => cancelledLine(board, entry)),
          ),
        ),
    );
  });
  return panel("Unserved", [h("h2", {}, "Unserved"), number], body);
}

/** @type {(board: Board, id: string, content: HTMLElement) => HTMLElement} */
const line = (board, id, content) =>
  item(id, board.state.selection.place === id, () => board.select({ place: id }), content);

/** @type {(board: Board, entry: Unserved) => HTMLElement} */
function leftOutLine(board, { visit: id, reason, detail }) {
  const { view } = board.state;
  const visit = view.visits.get(id) ?? { id };
  const head = h(
    "span",
    "row",
    h("b", "grow clip", titled(visit)),
    urgentTag(visit),
    h("span", "tag warning", reasonLabel(reason)),
  );
  const element = line(board, id, h("span", "grow", head, h("small", {}, view.inWords(detail))));
  // It can be dragged into the timeline.
  element.dataset.visit = id;
  return element;
}

/** @type {(board: Board, entry: Unserved) => HTMLElement} */
function cancelledLine(board, { visit: id }) {
  const visit = board.state.view.visits.get(id) ?? { id };
  return h(
    "div",
    "row",
    line(board, id, h("span", "grow clip muted", titled(visit))),
    board.canAct &&
      button("Restore", () => board.propose(restore(visit)), { look: "small", "data-key": `restore ${id}` }),
  );
}

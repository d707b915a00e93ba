// What the plan leaves undone, and why. Always on screen.

import { titled, urgentTag } from "../day/stops.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { notice } from "../lib/notices.js";
import { reasonLabel } from "../lib/words.js";
import { item, panel } from "./parts.js";

/** @param {import("./state.js").Board} board */
export function unservedPanel(board) {
  const [number, body] = [h("span"), h("div", "stack tight")];
  board.watch(["view", "selection"], ({ view, selection }) => {
    const { unserved, warnings, status } = view.plan;
    const lines = unserved.map(({ visit: id, reason, detail }) => {
      const visit = view.visits.get(id) ?? { id };
      const head = h(
        "span",
        "row",
        h("b", "grow clip", titled(visit)),
        urgentTag(visit),
        h("span", "tag warning", reasonLabel(reason)),
      );
      return item(
        id,
        selection.place === id,
        () => board.select({ place: id }),
        h("span", "grow", head, h("small", {}, detail)),
      );
    });
    const none = status === "done" ? [icon("check"), " Every visit is in a route."] : "There is no plan yet.";
    fill(number, lines.length > 0 && h("span", "tag warning", lines.length));
    fill(
      body,
      lines.length ? h("div", "items", lines) : h("p", "muted", none),
      warnings.map((warning) => notice("warning", warning)),
    );
  });
  return panel("Unserved", [h("h2", {}, "Unserved"), number], body);
}

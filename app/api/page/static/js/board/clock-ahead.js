// The line that says when a day's clock is ahead of the real one, and the way back.

import { timeOn } from "../act/describe.js";
import { refusal } from "../act/refusal.js";
import { batchInWords } from "../act/undo.js";
import { sendUndo } from "../api/days.js";
import { newKey } from "../api/http.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { instant } from "../lib/time.js";

/** @import { Board } from "./state.js" */

/** @param {Board} board */
export function aheadNotice(board) {
  if (!board.isAhead) return null;
  const { current } = board.state;
  return notice(
    "warning",
    h(
      "span",
      "grow",
      h("b", {}, "This day's clock is ahead of the real one."),
      ` It stands at ${timeOn(current, board.earliest)}, and stops before then cannot be planned again.`,
    ),
    changesAhead(board).length > 0 &&
      button("Put the clock back", () => askToPutBack(board), { icon: "undo", disabled: !board.canAct }),
  );
}

/** The batches that moved the clock into the future. Those that only followed it there come back with it. @param {Board} board */
const changesAhead = (board) =>
  board.standing.filter(
    ({ at }, index, all) => instant(at) > Math.max(board.realTime, instant(all[index - 1]?.at ?? -Infinity)),
  );

/** @param {Board} board */
function askToPutBack(board) {
  const batches = changesAhead(board);
  const keys = new Map(batches.map(({ number }) => [number, newKey()]));
  async function action() {
    try {
      for (const { number } of batches.toReversed()) await sendUndo(board.dayId, { batch: number }, keys.get(number));
    } catch (error) {
      throw refusal(board, error);
    } finally {
      await board.feed.refresh();
    }
    board.set({ chosenTime: null });
  }
  const { zone } = board.state.current;
  const lines = batches.map((batch) =>
    h("li", {}, h("time", "muted", zone.clock(batch.at)), h("span", "grow", batchInWords(board, batch))),
  );
  ask(
    { title: "Put the day's clock back?", verb: "Undo and put it back", action },
    h("p", {}, "This undoes what moved the clock. Other changes, and reports from the field, stay."),
    h("ul", "effects", lines),
  );
}

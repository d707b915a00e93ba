// The time at which the board is shown and actions are tried.

import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { toast } from "../lib/notices.js";
import { longDate } from "../lib/time.js";
import { TIME } from "./state.js";

/** @param {import("./state.js").Board} board */
export function timeControl(board) {
  const input = h("input", { type: "time", "aria-label": "Time of the action", onchange: rehearse, onblur: leave });
  const mode = h("span");
  const back = button("Back to now", () => board.set({ chosenTime: null }), { look: "link" });
  const element = h("div", "time-control", mode, input, back);

  function rehearse() {
    if (input.value) board.rehearse(input.value);
  }

  function leave() {
    const { chosenTime, current } = board.state;
    const typed = input.value;
    draw();
    if (chosenTime === null || !typed || typed === input.value || chosenTime >= board.earliest) return;
    toast(`Events are recorded up to ${current.zone.clock(board.earliest)}. Only an undo goes back before that.`);
  }

  function draw() {
    const { chosenTime, current, clock } = board.state;
    const { isRehearsing, isAhead } = board;
    const time = isRehearsing || isAhead ? board.time : clock;
    const date = current.zone.date(time);
    element.classList.toggle("rehearsing", isRehearsing || isAhead);
    fill(
      mode,
      icon("clock"),
      " ",
      isRehearsing ? "Rehearsing at" : isAhead ? "The day's clock" : "Now",
      date !== current.day.date && `, ${longDate(date)}`,
    );
    back.hidden = chosenTime === null || (isAhead && !isRehearsing);
    // Half-typed hours may lie in the past, and must not be corrected under the typist's fingers.
    if (document.activeElement !== input) input.value = current.zone.clock(time);
  }

  board.watch(TIME, draw);
  return element;
}

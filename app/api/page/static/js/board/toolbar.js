// The board's top bar: the day, the time of actions, and what applies to the whole day.

import { addTechnician } from "../act/actions.js";
import { serviceTime } from "../api/clock.js";
import { linkTag } from "../day/feed.js";
import { dayTitle, topBar } from "../frame.js";
import { button, menu } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { toast } from "../lib/notices.js";
import { longDate } from "../lib/time.js";
import { sheetLink } from "../links.js";
import { askToSolve } from "./solving.js";
import { TIME } from "./state.js";

/** @import { Board } from "./state.js" */

/**
 * @param {Board} board
 * @param {Caller} caller
 */
export function toolbar(board, caller) {
  const link = h("span", "grow");
  board.watch(["link"], (state) => fill(link, linkTag(state.link)));
  const alert = button("New alert", () => board.set({ choosingAlert: true, action: null }), {
    icon: "alert",
    look: "danger",
  });
  const solve = button("Plan again", () => askToSolve(board), { icon: "solve" });
  board.watch(["showing", "current", "link"], (state) => {
    alert.disabled = !board.canAct;
    solve.disabled = state.showing !== "current" || state.link === "deleted";
  });
  const technicians = menu("Technicians", "sheet", () => techniciansMenu(board));
  return topBar(caller, dayTitle(board.state.view.day), link, timeControl(board), alert, solve, technicians);
}

/** @param {Board} board */
function techniciansMenu(board) {
  const { current } = board.state;
  return [
    h("h3", {}, "Route sheets"),
    ...current.technicians.map((id) =>
      h("a", { class: "button", href: sheetLink(board.dayId, id) }, current.person(id)),
    ),
    h("a", { class: "button", href: sheetLink(board.dayId) }, icon("print"), "All routes, to print"),
    h("h3", {}, "Change"),
    button("Add a technician", () => board.propose(addTechnician(current)), { icon: "plus", disabled: !board.canAct }),
  ];
}

/** @param {Board} board */
function timeControl(board) {
  const input = h("input", { type: "time", "aria-label": "Time of the action", onchange: rehearse, onblur: leave });
  const mode = h("span");
  const back = button("Use the clock", () => board.set({ chosenTime: null }), { look: "link" });
  const element = h("div", "time-control", mode, input, back);

  function rehearse() {
    const { zone, start, end } = board.state.current;
    if (input.value) board.set({ chosenTime: zone.nearest(input.value, (start + end) / 2) });
  }

  function leave() {
    const { chosenTime, current } = board.state;
    const typed = input.value;
    draw();
    if (chosenTime === null || !typed || typed === input.value || chosenTime >= board.earliest) return;
    toast(`Events are recorded up to ${current.zone.clock(board.earliest)}, and a day's time never goes back.`);
  }

  function draw() {
    const { chosenTime, current } = board.state;
    const rehearsing = chosenTime !== null || board.earliest > serviceTime() + 5000;
    const date = current.zone.date(board.time);
    element.classList.toggle("rehearsing", rehearsing);
    fill(
      mode,
      icon("clock"),
      " ",
      rehearsing ? "Rehearsing at" : "Now",
      date !== current.day.date && `, ${longDate(date)}`,
    );
    back.hidden = chosenTime === null || board.earliest > serviceTime();
    // Half-typed hours may lie in the past, and must not be corrected under the typist's fingers.
    if (document.activeElement !== input) input.value = current.zone.clock(board.time);
  }

  board.watch(TIME, draw);
  return element;
}

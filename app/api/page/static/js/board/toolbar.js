// The board's top bar: the day, the time of actions, and what applies to the whole day.

import { addTechnician } from "../act/technicians.js";
import { batchInWords, lastChange, undo } from "../act/undo.js";
import { linkTag } from "../day/feed.js";
import { dayTitle, topBar } from "../frame.js";
import { button, menu } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { sheetLink } from "../links.js";
import { actionButton } from "./parts.js";
import { askToSolve } from "./solving.js";
import { timeControl } from "./time-control.js";

/** @import { Board } from "./state.js" */

/**
 * @param {Board} board
 * @param {Caller} caller
 */
export function toolbar(board, caller) {
  const link = h("span", "grow");
  board.watch(["link"], (state) => fill(link, linkTag(state.link)));
  const alert = button("New alert", () => board.choose("alert"), { icon: "alert", look: "danger" });
  const visit = button("Add a visit", () => board.choose("visit"), { icon: "plus" });
  const solve = button("Plan again", () => askToSolve(board), { icon: "solve" });
  board.watch(["showing", "current", "link"], (state) => {
    alert.disabled = visit.disabled = !board.canAct;
    solve.disabled = state.showing !== "current" || state.link === "deleted";
  });
  const technicians = menu("Technicians", "sheet", () => techniciansMenu(board));
  const controls = [timeControl(board), undoButton(board), alert, visit, solve, technicians];
  return topBar(caller, dayTitle(board.state.view.day), link, controls);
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
    actionButton(board, () => addTechnician(current), "Add a technician", "plus"),
  ];
}

/** Says what it would take back, and never offers a report from the field. @param {Board} board */
function undoButton(board) {
  const element = button("Undo", propose, { icon: "undo" });
  function propose() {
    const batch = lastChange(board);
    if (batch) board.propose(undo(board, batch));
  }
  board.watch(["batches", "moves", "showing", "current", "link"], () => {
    const batch = lastChange(board);
    element.disabled = !batch || !board.canAct;
    element.title = batch ? `Undo: ${batchInWords(board, batch)}` : "";
  });
  return element;
}

// A visit that is being carried over the timeline, by the pointer or by the keyboard.

import { Scale } from "../board/scale.js";
import { fill, h, isolate, setStyle } from "../lib/dom.js";
import { dropAction } from "./drop.js";
import { drawHints } from "./hints.js";
import { gapText, gapsOf, isSameGap, mayReceive, nearestGap, ownGap, whyFixed } from "./places.js";
import { isLead, rankedMoves } from "./ranking.js";

/** @import { Board } from "../board/state.js" */
/** @import { Gap, Lifted } from "./places.js" */

export class Carrier {
  /** @type {Lifted | null} */
  lifted = null;
  /** Where it would land. @type {Gap | null} */
  gap = null;
  marker = h("span", "drop-marker");
  /** What is happening, for the eye and for a screen reader. */
  status = h("p", { class: "move-status", role: "status" });
  /** @type {import("./ranking.js").Move[]} */
  #moves = [];
  #board;
  #rows;

  /**
   * @param {Board} board
   * @param {HTMLElement} rows A lane for each route, in the plan's order.
   */
  constructor(board, rows) {
    this.#board = board;
    this.#rows = rows;
    board.watch(["selection", "action"], () => this.lifted || this.#say(""));
  }

  /** The routes that have a place for what is carried. */
  get routes() {
    const { lifted } = this;
    const { view } = this.#board.state;
    return lifted ? view.plan.routes.filter((route) => mayReceive(view, lifted, route)) : [];
  }

  /** @param {Route} route */
  gaps(route) {
    return this.lifted ? gapsOf(this.#board.state.view, this.lifted, route, this.#board.time) : [];
  }

  /** @param {Route} route */
  lane(route) {
    return this.#rows.children[this.#board.state.view.plan.routes.indexOf(route)];
  }

  /**
   * Gives whether it could be lifted, and says why not.
   * @param {Lifted} lifted
   * @param {string} [help] How to go on.
   */
  lift(lifted, help = "") {
    const board = this.#board;
    const { view } = board.state;
    const refusal = board.canAct ? whyFixed(view, lifted, board.time) : board.whyLocked;
    this.#say(refusal ?? `Moving ${isolate(view.name(lifted.visit))}. ${help}`);
    if (refusal) return false;
    this.lifted = lifted;
    this.gap = ownGap(view, lifted) ?? null;
    this.redraw();
    return true;
  }

  /** @param {Gap | null} gap */
  carryTo(gap) {
    if (isSameGap(gap ?? undefined, this.gap ?? undefined)) return;
    this.gap = gap;
    this.#sayPlace();
    this.#drawMarker();
  }

  drop() {
    const { lifted, gap } = this;
    if (!lifted || !gap || isSameGap(gap, ownGap(this.#board.state.view, lifted))) return this.cancel();
    this.#end("");
    this.#board.propose(dropAction(this.#board, lifted, gap));
  }

  cancel() {
    if (this.lifted) this.#end("Nothing was moved.");
  }

  /** To be called after the rows are drawn: a report may bring a new plan in the middle of a move. */
  redraw() {
    const [board, { lifted }] = [this.#board, this];
    if (!lifted) return;
    if (!board.canAct) return this.cancel();
    const refusal = whyFixed(board.state.view, lifted, board.time);
    if (refusal) return this.#end(refusal);
    this.#moves = [];
    this.#drawLanes();
    if (!isLead(board.state.view, lifted)) return;
    // The ranking only adds hints, so a move can do without it.
    rankedMoves(board, lifted.visit).then(
      (moves) => {
        if (this.lifted !== lifted) return;
        this.#moves = moves;
        this.#drawLanes();
        if (this.gap && this.gap.technician !== lifted.from) this.#sayPlace();
      },
      () => {},
    );
  }

  /** @param {string} words */
  #end(words) {
    this.lifted = this.gap = null;
    this.#moves = [];
    this.#say(words);
    this.#drawLanes();
  }

  #sayPlace() {
    const [{ gap }, { view }] = [this, this.#board.state];
    if (!gap) return this.#say("No place here.");
    const refusal = this.#moves.find(({ technician }) => technician === gap.technician)?.detail ?? "";
    this.#say(`${isolate(view.technicianName(gap.technician))}, ${gapText(view, gap)}. ${view.inWords(refusal)}`);
  }

  /** @param {string} words */
  #say(words) {
    if (words === this.status.title) return;
    fill(this.status, words.trim());
    this.status.title = words;
  }

  #drawLanes() {
    for (const route of this.#board.state.view.plan.routes) {
      const move = this.#moves.find(({ technician }) => technician === route.technician);
      drawHints(this.#board, this.lane(route), route, this.lifted, move);
    }
    this.#drawMarker();
  }

  #drawMarker() {
    const { view } = this.#board.state;
    const route = this.gap && view.routes.get(this.gap.technician);
    if (!this.gap || !route) return this.marker.remove();
    setStyle(this.marker, { left: new Scale(view).at(nearestGap(this.gaps(route), this.gap).at) });
    this.lane(route).querySelector(".track")?.append(this.marker);
  }
}

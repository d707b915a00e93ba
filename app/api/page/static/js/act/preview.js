// Keeps an action's dry run up to date, and stores the action only with an outcome that the dispatcher has seen.

import { ApiError } from "../api/http.js";
import { Store } from "../lib/store.js";
import { MAX_CONFLICTS, isConflict, isStale, sameOutcome, tryOut } from "./trial.js";

/** @import { Trial } from "./trial.js" */

/**
 * @typedef {object} PreviewState
 * @property {Trial | null} trial What is on show.
 * @property {"moved on" | "as of now" | null} differs Why its outcome is not the one that was on show before.
 * @property {number} surprises How often the outcome on show has changed unasked.
 * @property {unknown} fault Why there is no trial, or why it was not stored.
 * @property {boolean} applying
 * @property {Trial | null} unconfirmed Sent, with no answer. Another trial in its place could be stored as well.
 */

/** @extends {Store<PreviewState>} */
export class Preview extends Store {
  #attempt = new AbortController();
  #working = false;
  #wanted = false;

  /**
   * @param {import("../board/state.js").Board} board
   * @param {import("./actions.js").Action} action
   * @param {AbortSignal} closed
   */
  constructor(board, action, closed) {
    super({ trial: null, differs: null, surprises: 0, fault: null, applying: false, unconfirmed: null });
    this.board = board;
    this.action = action;
    this.closed = closed;
    board.watch(["plans", "current", "clock"], () => this.#refresh(), closed);
  }

  /** While a request to store is open, nothing may take its place. */
  get isLocked() {
    return this.state.applying || this.state.unconfirmed !== null;
  }

  /** Drops the trial on show, and makes no other until `begin`. */
  withdraw() {
    this.#wanted = false;
    this.set({ trial: null, differs: null, fault: null });
    return this.#interrupt();
  }

  /** Starts anew, as after a change in a field. @param {number} pause */
  begin(pause) {
    const signal = this.withdraw();
    setTimeout(() => {
      if (signal.aborted) return;
      this.#wanted = true;
      void this.#refresh();
    }, pause);
  }

  /**
   * Gives the day's new plan, or null if nothing was stored.
   * @param {boolean} rehearsed Stores the chosen time, and not the present.
   */
  async apply(rehearsed) {
    const { trial: seen, unconfirmed } = this.state;
    if (!seen || this.state.applying) return null;
    const signal = this.#interrupt();
    this.set({ applying: true, fault: null });
    try {
      return await this.#store(seen, unconfirmed?.rehearsed ?? rehearsed, signal);
    } catch (fault) {
      if (this.closed.aborted) throw fault;
      this.set({ fault, applying: false });
      return null;
    }
  }

  /**
   * @param {Trial} seen
   * @param {boolean} rehearsed
   * @param {AbortSignal} signal
   */
  async #store(seen, rehearsed, signal) {
    let trial = this.state.unconfirmed ?? (seen.rehearsed === rehearsed && !isStale(this.board, seen) ? seen : null);
    for (let conflicts = 0; ; conflicts++) {
      trial ??= await tryOut(this.board, this.action, rehearsed, signal);
      if (!sameOutcome(seen, trial)) {
        if (!rehearsed) this.board.set({ chosenTime: null });
        this.#surprise(trial, seen.rehearsed && !rehearsed ? "as of now" : "moved on");
        return null;
      }
      try {
        return (await trial.store()).plan;
      } catch (error) {
        const isUnanswered = error instanceof ApiError && (error.status === 0 || error.status >= 500);
        this.set({ unconfirmed: isUnanswered ? trial : null });
        if (!isConflict(error) || conflicts === MAX_CONFLICTS) throw error;
      }
      await this.board.feed.refresh();
      trial = null;
    }
  }

  /** The trial on show stays until the next is ready. One that is under way is let finish, however fast reports come. */
  async #refresh() {
    const { board, action } = this;
    const seen = this.state.trial;
    if (!this.#wanted || this.#working || this.isLocked || (seen && !isStale(board, seen))) return;
    const signal = this.#interrupt();
    this.#working = true;
    try {
      const trial = await tryOut(board, action, board.isRehearsing && !action.undoes, signal);
      if (signal.aborted) return;
      if (seen && !sameOutcome(seen, trial)) this.#surprise(trial, "moved on");
      else this.set({ trial, fault: null });
      this.#working = false;
      void this.#refresh();
    } catch (fault) {
      if (signal.aborted) return;
      this.#working = false;
      this.set({ trial: null, differs: null, fault });
    }
  }

  /**
   * @param {Trial} trial
   * @param {PreviewState["differs"]} differs
   */
  #surprise(trial, differs) {
    this.set({ trial, differs, surprises: this.state.surprises + 1, fault: null, applying: false });
  }

  /** Ends the dry run that is under way, and gives the signal of the next. */
  #interrupt() {
    this.#attempt.abort();
    this.#attempt = new AbortController();
    this.#working = false;
    return AbortSignal.any([this.closed, this.#attempt.signal]);
  }
}

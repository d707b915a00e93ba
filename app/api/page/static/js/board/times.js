// The times that follow from a board's state: the real one, the day's own, and one that is rehearsed.

import { serviceTime } from "../api/clock.js";
import { Store } from "../lib/store.js";
import { DAY, MINUTE, instant } from "../lib/time.js";

// The service takes no time that lies over a year from a day's date.
const REACH_MS = 360 * DAY;
// Two clocks that are this close tell the same time.
const DRIFT_MS = 2 * MINUTE;

/** @extends {Store<import("./state.js").BoardState>} */
export class BoardTimes extends Store {
  /** When the last events took place. No action can lie before it. */
  get earliest() {
    const { current, batches } = this.state;
    const last = batches.findLast(({ undone_by }) => !undone_by);
    return Math.max(...[current.plan.at, last?.at].map((at) => (at ? instant(at) : -Infinity)));
  }

  /** The service's clock, or as near to it as the day's times may lie. */
  get realTime() {
    const date = instant(this.state.current.day.date);
    return Math.min(Math.max(serviceTime(), date - REACH_MS), date + REACH_MS);
  }

  /** Whether events have moved the day's clock into the future. */
  get isAhead() {
    return this.earliest > this.realTime + DRIFT_MS;
  }

  /** The time at which a change is stored, unless the dispatcher asks for another. */
  get present() {
    return Math.max(this.realTime, this.earliest);
  }

  get isRehearsing() {
    const { chosenTime } = this.state;
    return chosenTime !== null && Math.abs(Math.max(chosenTime, this.earliest) - this.present) >= MINUTE;
  }

  /** The time at which an action is tried: the chosen one, or the present. */
  get time() {
    return this.isRehearsing ? Math.max(this.state.chosenTime ?? 0, this.earliest) : this.present;
  }

  /** The time that the plan on show is drawn at. An earlier plan is shown as it stood when it was made. */
  get shownTime() {
    const { showing, view, action, chosenTime } = this.state;
    if (showing === "history") return instant(view.plan.at ?? view.start - MINUTE);
    if (showing === "current" || !action?.undoes) return this.time;
    return Math.max(chosenTime ?? this.realTime, instant(view.plan.at ?? -Infinity));
  }

  /** @param {string} clock As "09:30". */
  rehearse(clock) {
    const { zone, start, end } = this.state.current;
    this.set({ chosenTime: zone.nearest(clock, (start + end) / 2) });
  }
}

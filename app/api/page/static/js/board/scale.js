// Where an instant lies along the timeline.

import { HOUR, MINUTE, instant } from "../lib/time.js";

/** @import { Moment } from "../lib/time.js" */

const MARGIN_MS = 12 * MINUTE;
const TICK_MINUTES = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const TICK_PIXELS = 56;

export class Scale {
  /** @param {import("../day/view.js").DayView} view */
  constructor({ start, end, zone }) {
    this.zone = zone;
    this.from = start - MARGIN_MS;
    this.length = Math.max(end - start, HOUR) + 2 * MARGIN_MS;
  }

  /** @param {number} time */
  holds(time) {
    return time >= this.from && time <= this.from + this.length;
  }

  /** As a CSS length. @param {Moment} moment */
  at(moment) {
    return this.#share(instant(moment) - this.from);
  }

  /**
   * The style of a block.
   * @param {Moment} from
   * @param {Moment} to
   */
  between(from, to) {
    return { left: this.at(from), width: this.#share(instant(to) - instant(from)) };
  }

  /** @param {number} share From 0 at the left edge to 1 at the right. */
  timeAt(share) {
    return this.from + Math.min(1, Math.max(0, share)) * this.length;
  }

  /** Round times of the day's zone, as many as have room for their labels. @param {number} pixels */
  ticks(pixels) {
    const least = (this.length * TICK_PIXELS) / Math.max(pixels, TICK_PIXELS);
    const step = TICK_MINUTES.map((minutes) => minutes * MINUTE).find((each) => each >= least) ?? least;
    const offset = this.zone.offset(this.from);
    const first = Math.ceil((this.from + offset) / step) * step - offset;
    return Array.from(
      { length: Math.floor((this.from + this.length - first) / step) + 1 },
      (_, index) => first + index * step,
    );
  }

  /** @param {number} milliseconds */
  #share(milliseconds) {
    return `${((100 * milliseconds) / this.length).toFixed(3)}%`;
  }
}

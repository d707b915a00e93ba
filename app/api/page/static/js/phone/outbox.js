// Sends a technician's taps, each once and in order.
//
// Only the oldest unsent tap is ever on its way, always with the same key and body. So two tabs, a lost answer or a
// reload in mid-send can only repeat a request, which the service takes once.

import { serviceTime } from "../api/clock.js";
import { dayPath } from "../api/days.js";
import { ApiError, json, newKey } from "../api/http.js";
import { token } from "../api/token.js";
import { isUnsent } from "./taps.js";

const RETRY_MS = [1000, 2000, 5000, 15_000];
const ANSWER_MS = 20_000;
// No answer, no token, or a service that is busy or away: none of these is about the report.
const PASSING = new Set([0, 401, 408, 425, 429, 502, 503, 504]);
// A report on which the service itself keeps failing must not hold up the rest for ever.
const MAX_FAULTS = 5;

export class Outbox {
  #token = token();
  #isSending = false;
  #failures = 0;
  #faults = 0;
  #wake = () => {};

  /**
   * @param {import("./kept.js").Kept} kept
   * @param {AbortSignal} signal
   */
  constructor(kept, signal) {
    this.kept = kept;
    this.signal = signal;
    addEventListener("online", () => this.sendNow(), { signal });
    document.addEventListener("visibilitychange", () => this.sendNow(), { signal });
    kept.watch(["taps"], () => void this.#drain(), signal);
  }

  /** @param {Tap} tap */
  add(tap) {
    return this.kept.update("taps", (taps) => [...taps, tap]);
  }

  /** One that has surely not left is dropped. Any other is undone, in its turn. @param {Tap} tap */
  takeBack({ key }) {
    return this.kept.update("taps", (taps) => {
      const tap = taps.find((each) => each.key === key);
      if (!tap || taps.some(({ undoes, status }) => undoes === key && status !== "refused")) return taps;
      if (tap.status === "waiting" || tap.status === "refused") return taps.filter((each) => each !== tap);
      const { day, stop, clock, label } = tap;
      const undo = { key: newKey(), made: serviceTime(), event: null, undoes: key, label: `Taking back ${label}` };
      return [...taps, { ...undo, day, stop, clock, status: "waiting" }];
    });
  }

  /** Puts a refused tap at the end of the queue. A refusal has not used up its key. @param {Tap} tap */
  sendAgain({ key }) {
    return this.kept.update("taps", (taps) => {
      const tap = taps.find((each) => each.key === key && each.status === "refused");
      return tap && [...taps.filter((each) => each !== tap), { ...tap, status: "tried" }];
    });
  }

  /** @param {Tap} tap */
  discard({ key }) {
    return this.kept.update("taps", (taps) => taps.filter((tap) => tap.key !== key || tap.status !== "refused"));
  }

  /** Ends the pause after a failure, but for one that the service asked for. */
  sendNow() {
    this.#wake();
  }

  /** Another tab may have signed someone else in, whose token must not carry these. */
  get #isOwn() {
    return !this.signal.aborted && token() === this.#token;
  }

  async #drain() {
    if (this.#isSending) return;
    this.#isSending = true;
    try {
      while (this.#isOwn && this.kept.state.taps.some(isUnsent)) {
        if (navigator.onLine) await this.#sendOldest();
        else await this.#pause();
      }
    } finally {
      this.#isSending = false;
    }
  }

  async #sendOldest() {
    await this.kept.update("taps", (taps) => {
      const oldest = taps.find(isUnsent);
      if (oldest) oldest.status = "tried";
    });
    const { taps } = this.kept.state;
    const tap = taps.find(isUnsent);
    if (tap?.status !== "tried" || !this.#isOwn) return;
    const target = taps.find(({ key }) => key === tap.undoes);
    // What the service never took needs no undoing.
    if (tap.undoes && target?.status !== "sent")
      return this.kept.update("taps", (all) => all.filter(({ key }) => key !== tap.key && key !== tap.undoes));
    const [path, body] = target ? ["undo", { batch: target.batch }] : ["events", { events: [tap.event] }];
    try {
      const signal = AbortSignal.timeout(ANSWER_MS);
      /** @type {StoredDay} */
      const { plan } = await json(`${dayPath(tap.day)}/${path}`, { method: "POST", body, key: tap.key, signal });
      await this.#settle(tap, { status: "sent", batch: plan.batch, plan: plan.number });
    } catch (error) {
      if (error instanceof ApiError && this.#isRefusal(error)) {
        const cause = error.faults.map(({ message }) => message).join("; ") || error.message;
        return this.#settle(tap, { status: "refused", cause });
      }
      if (error instanceof ApiError) await new Promise((resolve) => setTimeout(resolve, error.retrySeconds * 1000));
      await this.#pause();
    }
  }

  /** @param {ApiError} error */
  #isRefusal({ status }) {
    return !PASSING.has(status) && (status < 500 || ++this.#faults >= MAX_FAULTS);
  }

  /** @type {(tap: Tap, outcome: Partial<Tap>) => Promise<void>} */
  #settle({ key }, outcome) {
    this.#failures = this.#faults = 0;
    return this.kept.update("taps", (taps) =>
      taps.map((tap) => (tap.key === key && tap.status !== "sent" ? { ...tap, ...outcome } : tap)),
    );
  }

  #pause() {
    return new Promise((resolve) => {
      this.#wake = () => resolve(undefined);
      setTimeout(resolve, RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)]);
    });
  }
}

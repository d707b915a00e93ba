// A technician's phone, for as long as they are signed in: their days, their taps, and whether it can work offline.

import { serviceTime } from "../api/clock.js";
import { listDays, readDay } from "../api/days.js";
import { ApiError } from "../api/http.js";
import { Store } from "../lib/store.js";
import { DAY, Zone, addDays } from "../lib/time.js";
import { Kept, dropRoutesBut } from "./kept.js";
import { keepPage } from "./offline.js";
import { Outbox } from "./outbox.js";
import { isOwed } from "./taps.js";

const PAGE = 200;
const ANSWER_MS = 30_000;
// How long a sent tap is kept: for its bottles and readings, and to take it back.
const SENT_MS = 7 * DAY;

export class Phone {
  /** Whether the page can open offline, and whether the technician knows if not. */
  page = new Store({ readiness: /** @type {import("./offline.js").Readiness} */ ("preparing"), isWarned: false });
  /** @type {Promise<void> | null} */
  #syncing = null;

  /**
   * @param {string} technician
   * @param {AbortSignal} signal Aborted when they are no longer signed in.
   */
  static async open(technician, signal) {
    await dropRoutesBut(technician);
    const phone = new Phone(technician, await Kept.of(technician, signal), signal);
    // Asks the browser not to evict unsent reports when it runs short of room.
    void navigator.storage?.persist?.();
    for (const name of ["online", "visibilitychange"]) addEventListener(name, () => phone.#catchUp(), { signal });
    phone.#catchUp();
    return phone;
  }

  /**
   * @param {string} technician
   * @param {Kept} kept
   * @param {AbortSignal} signal
   */
  constructor(technician, kept, signal) {
    this.technician = technician;
    this.kept = kept;
    this.signal = signal;
    this.outbox = new Outbox(kept, signal);
  }

  /** Reads a day from the service, and keeps it. @param {string} dayId */
  async read(dayId, signal = this.signal) {
    try {
      const day = await readDay(dayId, inTime(signal));
      await this.kept.update("days", (days) => {
        // Another tab may have read a later plan meanwhile.
        if (day.plan.number >= (days.get(dayId)?.day.plan.number ?? 0)) days.set(dayId, { day, read: serviceTime() });
      });
      return day;
    } catch (error) {
      if (error instanceof ApiError && error.status === 404)
        await this.kept.update("days", (days) => void days.delete(dayId));
      throw error;
    }
  }

  /** Keeps the days of yesterday, today and the next date with work, and drops the others. */
  sync() {
    return (this.#syncing ??= this.#sync().finally(() => (this.#syncing = null)));
  }

  async #sync() {
    const began = serviceTime();
    const recent = await this.#recentDays();
    const next = recent.findLast((day) => day.date > today(day))?.date ?? "";
    const wanted = recent.filter((day) => day.date <= today(day) || day.date === next);
    await Promise.all(wanted.map(({ id }) => this.read(id)));
    const ids = new Set(wanted.map(({ id }) => id));
    await this.kept.update("taps", (taps) =>
      taps.filter((tap) => isOwed(tap) || tap.made > serviceTime() - SENT_MS || taps.some(owesUndoOf(tap))),
    );
    // A day that was opened by hand stays for a day, as it may be on show.
    await this.kept.update("days", (days) => {
      const listed = new Set(recent.map(({ id }) => id));
      for (const [id, { day, read }] of days) {
        const isDeleted = !listed.has(id) && !isPast(day) && read <= began;
        if (isDeleted || (!ids.has(id) && read < serviceTime() - DAY)) days.delete(id);
      }
    });
    for (const part of /** @type {const} */ (["seen", "drafts"]))
      await this.kept.update(part, (byDay) => {
        for (const id of byDay.keys()) if (!this.kept.state.days.has(id)) byDay.delete(id);
      });
  }

  /** From yesterday on, the latest first. */
  async #recentDays() {
    /** @type {DaySummary[]} */
    const found = [];
    for (;;) {
      const { days, total } = await listDays({ limit: PAGE, offset: found.length }, inTime(this.signal));
      found.push(...days);
      if (!days.length || found.length >= total || days.some(isPast)) return found.filter((day) => !isPast(day));
    }
  }

  #catchUp() {
    if (document.hidden) return;
    if (this.page.state.readiness !== "ready") void keepPage().then((readiness) => this.page.set({ readiness }));
    // With no signal, what is kept stays as it is.
    if (navigator.onLine)
      this.sync().catch((error) => error instanceof ApiError || this.signal.aborted || reportError(error));
  }
}

/** With one bar of signal a request may never end, and would hold up those after it. @param {AbortSignal} signal */
const inTime = (signal) => AbortSignal.any([signal, AbortSignal.timeout(ANSWER_MS)]);

/** @param {{ timezone: string }} day */
export const today = ({ timezone }) => new Zone(timezone).date(serviceTime());

/** Yesterday's night shift may still be at work. @param {{ date: string, timezone: string }} day */
const isPast = (day) => day.date < addDays(today(day), -1);

/** @param {Tap} tap */
const owesUndoOf = (tap) => (/** @type {Tap} */ other) => other.undoes === tap.key && isOwed(other);

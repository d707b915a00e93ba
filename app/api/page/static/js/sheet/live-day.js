// The day behind a route sheet, kept in step with the service.

import { readDay } from "../api/days.js";
import { DayFeed } from "../day/feed.js";
import { DayView } from "../day/view.js";
import { Store } from "../lib/store.js";
import { today } from "../phone/phone.js";
import { phaseOf } from "./phase.js";

/**
 * @typedef {object} SheetState
 * @property {DayView} view
 * @property {import("../day/feed.js").Link} link
 * @property {string} period Changes when the date does, and when the day begins or ceases to take reports.
 */

const CLOCK_CHECK_MS = 30_000;

/**
 * @param {string} dayId
 * @param {AbortSignal} signal
 * @param {import("../phone/phone.js").Phone} [phone] What it has kept shows at once, until the service answers.
 */
export async function liveDay(dayId, signal, phone) {
  const read = () => (phone ? phone.read(dayId, signal) : readDay(dayId, signal));
  /** @param {DayView} view */
  const periodOf = (view) => (phone ? `${today(view.day)} ${phaseOf(view, phone.technician)}` : "");
  const day = phone?.kept.state.days.get(dayId)?.day ?? (await read());
  signal.throwIfAborted();
  const view = new DayView(day, day.plan);
  /** @type {Store<SheetState>} */
  const sheet = new Store({ view, link: "connecting", period: periodOf(view) });

  const feed = new DayFeed(dayId, signal, {
    async load() {
      const [fresh, { plan }] = [await read(), sheet.state.view];
      if (fresh.plan.number === plan.number && fresh.plan.status === plan.status) return;
      sheet.set({ view: new DayView(fresh, fresh.plan) });
    },
    onLink(link) {
      if (link === "live") phone?.outbox.sendNow();
      sheet.set({ link });
    },
  });
  feed.start();

  const checkClock = () => sheet.set({ period: periodOf(sheet.state.view) });
  const timer = setInterval(checkClock, CLOCK_CHECK_MS);
  document.addEventListener("visibilitychange", checkClock, { signal });
  signal.addEventListener("abort", () => clearInterval(timer));
  return { sheet, feed };
}

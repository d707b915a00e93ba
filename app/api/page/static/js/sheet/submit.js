// A report's dialog, and its way to the service.

import { serviceTime } from "../api/clock.js";
import { sendEvents } from "../api/days.js";
import { newKey } from "../api/http.js";
import { ask } from "../lib/dialog.js";
import { toast } from "../lib/notices.js";
import { timestamp } from "../lib/time.js";

/** Asks with controls for a thumb. @type {typeof ask} */
export function askToReport(question, ...body) {
  ask(question, ...body);
  const dialog = /** @type {HTMLElement} */ ([...document.querySelectorAll("dialog")].at(-1));
  dialog.classList.add("report");
  // Left in the first field, the focus would bring up the keyboard over the button.
  /** @type {HTMLElement | null} */ (dialog.querySelector("[type=submit]"))?.focus({ preventScroll: true });
}

/**
 * A technician's report joins the queue. A dispatcher's is sent at once, and a fault stays in its dialog.
 * @param {import("./reports.js").Reporter} reporter
 * @param {Pick<Tap, "label" | "stop" | "amends"> & { event: FieldEvent }} report
 * @param {number} [at] Where a dispatcher has agreed to put the day's clock.
 */
export async function submitReport({ view, kept, phone, refresh }, report, at) {
  const { event } = report;
  const tap = { ...report, key: newKey(), day: view.day.id, made: serviceTime(), clock: view.zone.clock(event.time) };
  if (phone) return phone.outbox.add({ ...tap, status: "waiting" });
  const batch = { at: at === undefined ? undefined : timestamp(at), events: [event] };
  const { plan } = await sendEvents(view.day.id, batch, tap.key);
  await kept.update("taps", (taps) => [...taps, { ...tap, status: "sent", plan: plan.number }]);
  await refresh();
  toast("Reported.");
}

// The bar at the foot of a technician's route: what waits, running late, and taking back the last tap.

import { serviceTime } from "../api/clock.js";
import { button, field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { HOUR, duration, longDate, timestamp } from "../lib/time.js";
import { tapText, waitingText } from "../phone/notices.js";
import { today } from "../phone/phone.js";
import { standing, tapsOn } from "../phone/taps.js";
import { choices } from "./choices.js";
import { readNumber } from "./numbers.js";
import { phaseOf } from "./phase.js";
import { askToReport, submitReport } from "./submit.js";

/** @import { Phone } from "../phone/phone.js" */
/** @import { Reporter } from "./reports.js" */

const USUAL_MINUTES = [10, 15, 20, 30, 45, 60];
const MAX_MINUTES = 480;
// The service takes a technician's undo no later than this.
const UNDO_MS = 12 * HOUR;

/** @type {(reporter: Reporter, phone: Phone, isOffline: boolean) => import("../lib/dom.js").Child} */
export function thumbBar(reporter, phone, isOffline) {
  const { view, technician } = reporter;
  const { taps, days } = phone.kept.state;
  const last = standing(tapsOn(taps, view.day.id)).at(-1);
  const canUndo = last && (last.status !== "sent" || serviceTime() - last.made < UNDO_MS);
  const route = view.routes.get(technician);
  const isAtWork = phaseOf(view, technician) === "running" && route?.stops.length && !route.unavailable;
  const read = days.get(view.day.id)?.read;
  const date = read && view.zone.date(read) !== today(view.day) ? `${longDate(view.zone.date(read))}, ` : "";
  const asOf = isOffline && read && `route as of ${date}${view.zone.clock(read)}`;
  const state = [isOffline && "Offline", waitingText(taps) || asOf];
  const buttons = [
    canUndo && button("Take back last tap", () => takeBack(phone, last), { icon: "undo" }),
    Boolean(isAtWork) && button("Running late", () => runningLate(reporter), { icon: "clock" }),
  ];
  const text = state.filter(Boolean).join(" · ");
  return [
    text && h("p", { class: "queue", role: "status" }, icon(isOffline ? "offline" : "upload"), text),
    canUndo && h("p", "muted clip", `Last tap: ${last.label}, ${last.clock}`),
    buttons.some(Boolean) && h("div", "buttons", buttons),
  ];
}

/** @type {(phone: Phone, tap: Tap) => void} */
function takeBack({ outbox }, tap) {
  askToReport({ title: "Take back this tap?", verb: "Take back", action: () => outbox.takeBack(tap) }, tapText(tap));
}

/** @param {Reporter} reporter */
function runningLate(reporter) {
  const input = h("input", { inputmode: "numeric", required: true, autocomplete: "off", dir: "ltr" });
  const minutes = () => readNumber(input.value) ?? 0;
  const texts = USUAL_MINUTES.map((each) => `${each} min`);
  const usual = choices("Usual delays", texts, (text) => {
    input.value = text ? String(parseInt(text)) : "";
    input.setCustomValidity("");
  });
  input.addEventListener("input", () => {
    usual.choose(`${minutes()} min`);
    input.setCustomValidity(minutes() >= 1 && minutes() <= MAX_MINUTES ? "" : `Give 1 to ${MAX_MINUTES} minutes.`);
  });
  function action() {
    const { technician } = reporter;
    const event = { type: "technician_delayed", technician, minutes: minutes(), time: timestamp(serviceTime()) };
    return submitReport(reporter, { label: `Running late by ${duration(minutes())}`, event });
  }
  askToReport(
    { title: "Running late", verb: "Report", action },
    h("p", {}, "How long are you held up, from now?"),
    usual.element,
    field("Minutes", input),
  );
}

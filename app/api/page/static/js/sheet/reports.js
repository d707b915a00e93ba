// Reports on a stop: done, bottles and readings, cannot get in, keys taken, keys returned.

import { partners } from "../day/crews.js";
import { nameList, stopName } from "../day/stops.js";
import { button } from "../lib/controls.js";
import { bdi, h, isolate } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { instant, timestamp } from "../lib/time.js";
import { noAccessFields } from "./no-access.js";
import { phaseOf } from "./phase.js";
import { isToDo } from "./progress.js";
import { recordFields } from "./record-fields.js";
import { otherNames } from "./record.js";
import { timeField } from "./report-time.js";
import { askToReport, submitReport } from "./submit.js";

/** @import { Step } from "./progress.js" */

/**
 * @typedef {object} Reporter
 * @property {import("../day/view.js").DayView} view
 * @property {string} technician
 * @property {import("../phone/kept.js").Kept} kept
 * @property {import("../phone/phone.js").Phone} [phone] A dispatcher has none, and their reports do not queue.
 * @property {() => Promise<void>} refresh
 */

/** @type {(reporter: Reporter, step: Step) => HTMLElement[]} */
export function reportButtons(reporter, step) {
  const { view, technician, phone } = reporter;
  const { stop, status } = step;
  // A slip of the thumb on tomorrow's route must not set that day's time for everybody.
  if (phone && phaseOf(view, technician) === "ahead") return [];
  /** @type {(text: string, icon: import("../lib/icons.js").IconName, open: typeof done) => HTMLElement} */
  const offer = (text, icon, open) =>
    button(text, () => open(reporter, step, text), {
      icon,
      look: step.isNext && icon !== "door" ? "primary" : "",
      "data-key": `${text} ${step.key}`,
    });

  if (stop.type === "key_pickup" && isToDo(step)) return [offer("Keys taken", "key", keys)];
  if (stop.type === "key_return" && isToDo(step)) return [offer("Keys returned", "key", keys)];
  if (stop.type !== "visit") return [];
  if (isToDo(step)) return [offer("Cannot get in", "door", noAccess), offer("Done", "check", done)];
  if (status === "reported") return phone ? [offer("Bottles and readings", "flask", amend)] : [];
  const wasShut = stop.state !== "aborted" || view.unserved.get(stop.id ?? "")?.reason === "inaccessible";
  return wasShut ? [offer("Done after all", "check", done)] : [];
}

/**
 * @param {Reporter} reporter
 * @param {Step} step
 * @param {string} text
 * @param {string} planned When it would happen by the plan.
 * @param {HTMLElement | null} fields
 * @param {() => Omit<FieldEvent, "time">} event
 */
function report(reporter, { stop, key }, text, planned, fields, event) {
  const when = timeField(reporter, planned);
  function action() {
    const { time, at } = when.value();
    const label = `${text}: ${isolate(stopName(stop))}`;
    return submitReport(reporter, { label, stop: key, event: { ...event(), time: timestamp(time) } }, at);
  }
  const crew = stop.with.length > 0 && h("p", {}, `It counts for ${partners(stop)} too.`);
  askToReport({ title: [`${text}: `, bdi(stopName(stop))], verb: "Report", action }, crew, fields, when.element);
}

/** @type {(reporter: Reporter, step: Step, text: string) => void} */
function done(reporter, step, text) {
  const fields = recordOfVisit(reporter, step);
  report(reporter, step, text, step.stop.departure, fields.element, () => {
    const record = fields.value();
    return { ...visitDone(reporter, step), ...(Object.keys(record).length > 0 && { record }) };
  });
}

/** The visit keeps its time, and the record replaces the one before. @type {typeof done} */
function amend(reporter, step, text) {
  const fields = recordOfVisit(reporter, step);
  const name = stopName(step.stop);
  function action() {
    const time = timestamp(instant(step.reportedAt ?? step.stop.departure));
    const event = { ...visitDone(reporter, step), time, record: fields.value() };
    return submitReport(reporter, { label: `${text}: ${isolate(name)}`, stop: step.key, amends: true, event });
  }
  askToReport(
    { title: [`${text}: `, bdi(name)], verb: "Save", action },
    !step.taps.length && notice("warning", "This visit was reported elsewhere. What you save replaces its record."),
    fields.element,
  );
}

/** @type {typeof done} */
function noAccess(reporter, step, text) {
  const { stop } = step;
  const fields = noAccessFields(reporter, stop);
  report(reporter, step, text, stop.arrival, fields.element, () => {
    return { type: "site_inaccessible", visit: stop.id ?? "", ...fields.value() };
  });
}

/** @type {typeof done} */
function keys(reporter, step, text) {
  const { stop } = step;
  const isPickup = stop.type === "key_pickup";
  report(reporter, step, text, stop.departure, h("p", {}, nameList(reporter.view, stop.keys)), () => ({
    type: isPickup ? "keys_picked_up" : "keys_returned",
    technician: reporter.technician,
    key_center: stop.id ?? "",
    // The keys that were on show: the plan may want others by the time that this is sent.
    ...(isPickup && stop.keys.length > 0 && { keys: stop.keys }),
  }));
}

/** @type {(reporter: Reporter, step: Step) => DayEvent} */
const visitDone = ({ technician }, { stop }) => ({ type: "visit_done", visit: stop.id ?? "", technician });

/** What is typed is kept at once: a phone may drop the page whenever another app is in front. @param {Reporter} reporter @param {Step} step */
function recordOfVisit({ view, kept }, { key }) {
  const { id } = view.day;
  const latest = kept.state.taps.findLast(({ event }) => event?.record)?.event?.record;
  return recordFields(
    kept.state.drafts.get(id)?.get(key),
    (typed) => kept.update("drafts", (drafts) => drafts.set(id, (drafts.get(id) ?? new Map()).set(key, typed))),
    otherNames(latest),
  );
}

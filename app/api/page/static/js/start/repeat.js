// The dialog that makes a new day from a stored one.

import { serviceTime } from "../api/clock.js";
import { previewRepeat, repeatDay } from "../api/repeats.js";
import { button, field, form, select, submit } from "../lib/controls.js";
import { cancelOr, modal } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { notice, problem } from "../lib/notices.js";
import { Zone, addDays, longDate, timestamp } from "../lib/time.js";
import { count, dayName, nameOf } from "../lib/words.js";
import { NEW_DAY, boardLink, go } from "../links.js";
import { dateInput, nameInput } from "./calendar-fields.js";
import { filledForm, whyNoForm } from "./filled-form.js";
import { keptDay } from "./kept-form.js";
import { lateStart } from "./late-start.js";
import { requestKeys } from "./make-day.js";
import { nextDate, restOf, workingSpan } from "./shifts.js";
import { someOf } from "./some-of.js";

const WHAT_COMES =
  "The day comes again as it was first made, with its sites as the register has them now. " +
  "What only happened during it does not: delays, pins, cancellations, absences and alerts that were served.";

/** @param {DayRequest} day */
const shiftsOf = (day) => day.technicians.map(({ shift }) => shift ?? day.shift);

/**
 * @param {DaySummary} source
 * @param {AbortSignal} screen
 */
export async function openRepeat(source, screen) {
  const [zone, closed] = [new Zone(source.timezone), new AbortController()];
  const signal = AbortSignal.any([screen, closed.signal]);
  let preview = await firstPreview(source, zone, signal);
  const [date, name] = [dateInput(preview.day.date), nameInput(source.name)];
  const visits = select([
    ["all", "The usual ones, and what was left unserved"],
    ["unserved", "Only what was left unserved"],
    ["usual", "Only the usual ones"],
  ]);
  const visitsField = field("Visits", visits);
  const request = () => ({ date: date.value, visits: visits.value, name: name.value.trim() });
  const late = lateStart(() => ({ date: preview.day.date, zone, shifts: shiftsOf(preview.day) }), date, {
    onChange: summarise,
    signal,
  });
  const [outcome, fault] = [h("div", { class: "stack tight", "aria-live": "polite" }), h("div")];
  const change = button("Change it first", () => attempt(openForm), { icon: "edit" });
  const aboutForm = h("small");

  function draw() {
    const obstacle = whyNoForm(preview.day);
    change.disabled = Boolean(obstacle);
    const replaces = keptDay.read() ? "Changing it first replaces your half-made day." : "";
    aboutForm.textContent = obstacle ? `The form cannot hold this day, as ${obstacle}.` : replaces;
    visitsField.hidden = visits.value === "all" && !preview.carried_over.length;
    late.update();
    summarise();
  }

  function summarise() {
    fill(outcome, summary(preview, zone, late.start()));
  }

  /** @param {() => Promise<void>} step */
  async function attempt(step) {
    fill(fault);
    await step().catch((error) => signal.aborted || fill(fault, problem(error)));
  }

  let asked = 0;
  async function refresh() {
    const turn = ++asked;
    const fresh = await previewRepeat(source.id, request(), signal);
    if (turn !== asked) return;
    preview = fresh;
    draw();
  }
  for (const input of [date, visits]) input.addEventListener("input", () => date.validity.valid && attempt(refresh));

  async function openForm() {
    if (!date.reportValidity()) return;
    await refresh();
    const repeats = { dayId: source.id, request: request() };
    if (keptDay.keep({ ...filledForm(preview.day), fromNow: late.wanted(), repeats })) go(NEW_DAY);
    else fill(fault, notice("danger", "This browser has no room to keep the form."));
  }

  const keyOf = requestKeys();
  async function repeat() {
    // Whether the shift has begun must be judged for the date that is sent.
    if (preview.day.date !== date.value) await refresh();
    const start = late.start();
    const body = { ...request(), start: start ? timestamp(start) : undefined };
    go(boardLink((await repeatDay(source.id, body, keyOf(body))).id));
  }

  draw();
  const buttons = cancelOr(submit("Repeat"));
  buttons.prepend(change);
  const fields = [h("div", "fields", field("Date", date), field("Name", name)), late.element, visitsField];
  const content = form(
    "stack",
    () => attempt(repeat),
    h("p", "muted", WHAT_COMES),
    fields,
    outcome,
    aboutForm,
    fault,
    buttons,
  );
  const title = ["Repeat ", bdi(dayName(source)), ` of ${longDate(source.date)}`];
  modal("repeat", title, content).addEventListener("close", () => closed.abort());
}

/**
 * For the first date after the source's on which its shifts have not begun.
 * @param {DaySummary} source
 * @param {Zone} zone
 * @param {AbortSignal} signal
 */
async function firstPreview(source, zone, signal) {
  const [today, after] = [zone.date(serviceTime()), addDays(source.date, 1)];
  /** @param {string} date */
  const onto = (date) => previewRepeat(source.id, { date, visits: "all" }, signal);
  if (after > today) return onto(after);
  const preview = await onto(today);
  const date = nextDate(shiftsOf(preview.day), zone);
  return date === today ? preview : onto(date);
}

/**
 * @param {RepeatPreview} preview
 * @param {Zone} zone
 * @param {number} [from] The instant of a start from now.
 */
function summary({ day, carried_over: carried, warnings }, zone, from) {
  const calendar = { date: day.date, zone };
  const shifts = shiftsOf(day).flatMap((shift) => (from ? (restOf(shift, from, calendar) ?? []) : shift));
  const { start, end } = workingSpan(shifts, calendar);
  const hours = shifts.every((shift) => shift.end)
    ? `${zone.clock(start)}–${zone.clock(end)}`
    : `from ${zone.clock(start)}`;
  const figures = [count(day.visits.length, "visit"), count(shifts.length, "technician"), hours];
  const names = someOf(carried.map(({ visit, name }) => nameOf({ id: visit, name })));
  return [
    h("div", {}, h("b", {}, longDate(day.date)), h("p", {}, figures.join(" · "))),
    carried.length > 0 &&
      notice(
        "info",
        h(
          "p",
          {},
          h("b", {}, `${carried.length.toLocaleString("en")} carried over`),
          `, and not the first to be left out again: ${names}.`,
        ),
      ),
    warnings.map((warning) => notice("warning", h("p", {}, warning))),
  ];
}

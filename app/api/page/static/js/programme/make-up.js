// Asks for a programme's next schedule, which makes up what was missed.

import { nextSchedule } from "../api/programmes.js";
import { secondsInput } from "../fields/numbers.js";
import { field, folded } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { fill, h } from "../lib/dom.js";
import { shortDate } from "../lib/time.js";
import { count } from "../lib/words.js";
import { dateInput } from "../start/calendar-fields.js";
import { requestKeys } from "../start/make-day.js";
import { someOf } from "../start/some-of.js";
import { awayFields } from "./form/away-fields.js";
import { datesOf, spansOf } from "./form/date-spans.js";

/** @type {(open: import("./state.js").OpenProgramme, after?: () => void) => Promise<void>} */
export async function askMakeUp(open, after) {
  // A colleague may have released a date since the screen was opened.
  await open.reload();
  const { programme } = open.state;
  const usual = [open.nearestDate, programme.schedule.from].sort()[1];
  const from = Object.assign(dateInput(usual), { min: programme.first });
  const away = absences(programme, usual);
  const seconds = secondsInput("To suit the programme");
  const lost = h("p", { role: "status" });

  function explain() {
    const dates = unreleased(programme, from.value);
    lost.className = dates ? "notice warning" : "notice";
    fill(
      lost,
      "A date before it that was never released counts as missed. ",
      dates ? `That is ${dates}.` : "There is none.",
    );
  }
  from.addEventListener("input", explain);
  explain();

  const keyOf = requestKeys();
  async function action() {
    const request = { from: from.value, away: away.changes(), solve: { seconds: seconds.valueAsNumber || undefined } };
    await nextSchedule(open.id, request, keyOf(request));
    await open.reload();
  }
  ask(
    { title: "Make up what was missed", verb: "Make up", action, after },
    h("p", {}, "What was missed gets a new date within its period. Released days stay, and little else moves."),
    field("Plan again from", from, "Before this date, only what the released days served counts as done."),
    lost,
    field("Time limit in seconds", seconds),
    folded("Change who is away", away.element),
  );
}

/** As "1 date with 90 visits: Wed 23 Dec". Empty if there is none. @type {(programme: Programme, from: string) => string} */
function unreleased({ dates, released, schedule }, from) {
  const loads = new Map(schedule.days?.map((day) => [day.date, day.visits]));
  const lost = dates.filter(
    (date) => date < from && loads.get(date) !== 0 && !released.some((day) => day.date === date),
  );
  const visits = lost.reduce((sum, date) => sum + (loads.get(date) ?? 0), 0);
  const load = visits ? ` with ${count(visits, "visit")}` : "";
  return lost.length ? `${count(lost.length, "date")}${load}: ${someOf(lost.map(shortDate))}` : "";
}

/**
 * The days away from a date on. `changes` has all the dates of each technician for whom they were changed.
 * @param {Programme} programme
 * @param {string} from
 */
function absences({ technicians, dates, first, last }, from) {
  const initial = technicians.flatMap(({ id, away = [] }) =>
    spansOf(
      away.filter((date) => date >= from),
      dates,
    ).map((span) => ({ technician: id, ...span })),
  );
  const fields = awayFields(() => technicians, initial);
  function changes() {
    const entries = technicians.flatMap(({ id, away = [] }) => {
      const [before, now] = [initial, fields.value()].map((rows) =>
        datesOf(
          rows.filter(({ technician }) => technician === id),
          { from: first, to: last },
        ),
      );
      return String(before) === String(now)
        ? []
        : [[id, [...new Set([...away.filter((date) => date < from), ...now])]]];
    });
    return Object.fromEntries(entries);
  }
  return { element: fields.element, changes };
}

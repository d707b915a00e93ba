// The rest of a new day: its date, depot, technicians, shift and rules.

import { shiftFields } from "../fields/shift.js";
import { folded, form, submit } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { problem } from "../lib/notices.js";
import { Zone } from "../lib/time.js";
import { count } from "../lib/words.js";
import { calendarFields } from "./calendar-fields.js";
import { peopleOf } from "./day-request.js";
import { depotField } from "./depot-field.js";
import { pickedPipes } from "./draft.js";
import { labFields } from "./lab-fields.js";
import { lateStart } from "./late-start.js";
import { objectiveFields, trackingFields } from "./rule-fields.js";
import { nextDate } from "./shifts.js";
import { surveyFields } from "./survey-fields.js";
import { teamFields } from "./team-fields.js";

/**
 * @param {import("./draft.js").Draft} draft
 * @param {Partial<DayForm>} initial
 * @param {object} options
 * @param {Schemas["RosterEntry"][]} options.roster
 * @param {(start: number | undefined) => Promise<void>} options.make Takes the instant of a start from now.
 * @param {AbortSignal} options.signal
 */
export function dayForm(draft, initial, { roster, make, signal }) {
  const calendar = calendarFields(initial.calendar);
  const depot = depotField(draft, initial.depot);
  const team = teamFields(roster, initial.team);
  const shift = shiftFields(initial.shift);
  const survey = surveyFields(draft, initial.surveyKmh);
  const lab = labFields(draft, initial.lab);
  const [tracking, objective] = [trackingFields(initial.rules), objectiveFields(initial.rules?.objective)];

  const zone = () => new Zone(calendar.value().timezone);
  function shifts() {
    const own = peopleOf(team.value(), roster).map(({ person }) => person.shift ?? shift.value());
    return own.length ? own : [shift.value()];
  }
  if (!initial.calendar) calendar.date.value = nextDate(shifts(), zone());
  const working = () =>
    calendar.date.validity.valid ? { date: calendar.date.value, zone: zone(), shifts: shifts() } : null;
  const late = lateStart(working, calendar.date, { wanted: initial.fromNow, signal });

  const [fault, plan] = [h("div"), submit("")];
  async function send() {
    fill(fault);
    await make(late.start()).catch((error) => fill(fault, problem(error)));
  }
  draft.watch(["picked"], ({ picked }) => {
    plan.disabled = !picked.size;
    const pipes = pickedPipes(draft.state).length;
    const work = [picked.size > pipes && count(picked.size - pipes, "visit"), pipes && count(pipes, "pipe")];
    plan.textContent = picked.size ? `Plan ${work.filter(Boolean).join(" and ")}` : "Pick sites to plan";
  });

  const element = form(
    "day-form",
    send,
    h(
      "div",
      "stack",
      h("h2", {}, "The day"),
      [calendar, late, depot, team, shift, survey].map((part) => part.element),
      h(
        "div",
        {},
        folded("Samples and the lab", lab.element),
        folded("Tracking and travel", tracking.element),
        folded("What the plan weighs", objective.element),
      ),
    ),
    h("footer", "stack tight", fault, plan),
  );
  element.addEventListener("input", late.update);
  late.update();
  return {
    element,
    value: () => ({
      calendar: calendar.value(),
      fromNow: late.wanted(),
      depot: depot.value(),
      team: team.value(),
      shift: shift.value(),
      surveyKmh: survey.value(),
      lab: lab.value(),
      rules: { ...tracking.value(), objective: objective.value() },
    }),
  };
}

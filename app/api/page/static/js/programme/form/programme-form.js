// The rest of a new programme: its dates, frequencies, quotas, depot, technicians and rules.

import { amount, numberIn, secondsInput } from "../../fields/numbers.js";
import { shiftFields } from "../../fields/shift.js";
import { field, folded, form, submit } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { peopleOf } from "../../start/day-request.js";
import { depotField } from "../../start/depot-field.js";
import { labFields } from "../../start/lab-fields.js";
import { objectiveFields, trackingFields } from "../../start/rule-fields.js";
import { surveyFields } from "../../start/survey-fields.js";
import { teamFields } from "../../start/team-fields.js";
import { awayFields } from "./away-fields.js";
import { calendarFields } from "./calendar-fields.js";
import { atPath } from "./faults.js";
import { owedSites } from "./owed-sites.js";
import { quotaFields } from "./quota-fields.js";

const MAX_SAMPLES = 1_000_000;

/**
 * @param {import("../../start/draft.js").Draft} draft
 * @param {Partial<ProgrammeForm>} initial
 * @param {object} options
 * @param {Schemas["RosterEntry"][]} options.roster
 * @param {ReturnType<import("../../start/site-list.js").siteList>} options.list
 * @param {() => Promise<void>} options.make
 */
export function programmeForm(draft, initial, { roster, list, make }) {
  const calendar = calendarFields(initial.calendar);
  const owed = owedSites(draft, list.listed);
  const quotas = quotaFields(draft, list.value, initial.quotas);
  const depot = depotField(draft, initial.depot);
  const team = teamFields(roster, initial.team);
  const people = () => peopleOf(team.value(), roster).map(({ person }) => person);
  const away = awayFields(people, initial.away);
  const shift = shiftFields(initial.shift);
  const capacity = amount(initial.labCapacity, { min: 1, max: MAX_SAMPLES, step: 1, placeholder: "No limit" });
  const survey = surveyFields(draft, initial.surveyKmh);
  const lab = labFields(draft, initial.lab);
  const [tracking, objective] = [trackingFields(initial.rules), objectiveFields(initial.rules?.objective)];
  const seconds = secondsInput("To suit the programme", initial.seconds);
  team.element.addEventListener("input", away.update);
  for (const part of list.elements) part.addEventListener("input", owed.update);

  const plan = submit("");
  function offer() {
    plan.disabled = !draft.state.picked.size && !quotas.value().length;
    plan.textContent = plan.disabled ? "Pick sites, or add a quota" : "Make the programme";
  }
  draft.watch(["picked"], offer);
  quotas.element.addEventListener("input", offer);

  const body = h(
    "div",
    "stack",
    h("h2", {}, "The programme"),
    calendar.element,
    h("h3", {}, "What is owed"),
    atPath("visits", owed.element),
    atPath("quotas", quotas.element),
    atPath("lab_capacity", field("Lab capacity, samples a day", capacity)),
    h("h3", {}, "Who works"),
    atPath("depots", depot.element),
    atPath("technicians", h("div", "stack", team.element, atPath("away", away.element))),
    atPath("shift", shift.element),
    atPath("survey_kmh", survey.element),
    h(
      "div",
      {},
      folded("Samples and the lab", lab.element),
      folded("Tracking and travel", h("div", "stack", atPath("travel", tracking.element))),
      folded(
        "What the plan weighs",
        h(
          "div",
          "stack",
          atPath("objective", objective.element),
          atPath("solve", field("Time limit in seconds", seconds)),
        ),
      ),
    ),
  );
  return {
    element: form("day-form", make, body, h("footer", "stack tight", plan)),
    value: () => ({
      calendar: calendar.value(),
      quotas: quotas.value(),
      labCapacity: numberIn(capacity),
      depot: depot.value(),
      team: team.value(),
      away: away.value(),
      shift: shift.value(),
      surveyKmh: survey.value(),
      lab: lab.value(),
      rules: { ...tracking.value(), objective: objective.value() },
      seconds: numberIn(seconds),
    }),
  };
}

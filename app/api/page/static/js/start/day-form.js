// The rest of a new day: its date, depot, technicians and shift.

import { createDay } from "../api/days.js";
import { settings } from "../api/settings.js";
import { field, form, select, submit } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { problem } from "../lib/notices.js";
import { Zone } from "../lib/time.js";
import { count } from "../lib/words.js";
import { boardLink, go } from "../links.js";
import { depotField } from "./depot-field.js";
import { pickedPipes } from "./draft.js";
import { surveyFields } from "./survey-fields.js";

/** @import { Draft } from "./draft.js" */

// Enough weight on the longest route to share the work out, where the least travel alone would leave people idle.
const FAIR_BALANCE = 2;

/** @param {Draft} draft */
export function dayForm(draft) {
  const [calendar, depot, technicians, shift, survey, rules] = [
    calendarFields(),
    depotField(draft),
    technicianFields(),
    shiftFields(),
    surveyFields(draft),
    ruleFields(),
  ];
  const fault = h("div");
  const plan = submit("");

  async function create() {
    const visits = [...draft.state.picked].map((id) => ({ id }));
    const day = {
      ...calendar.read(),
      depots: [depot.read()],
      visits,
      technicians: technicians.read(),
      shift: shift.read(),
      ...survey.read(),
      ...rules.read(),
    };
    try {
      go(boardLink((await createDay(day)).id));
    } catch (error) {
      fill(fault, problem(error));
      fault.scrollIntoView({ block: "nearest" });
    }
  }

  draft.watch(["picked"], ({ picked }) => {
    plan.disabled = !picked.size;
    const pipes = pickedPipes(draft.state).length;
    const work = [picked.size > pipes && count(picked.size - pipes, "visit"), pipes && count(pipes, "pipe")];
    plan.textContent = picked.size ? `Plan ${work.filter(Boolean).join(" and ")}` : "Pick sites to plan";
  });
  const parts = [calendar, depot, technicians, shift, survey, rules].map(({ element }) => element);
  return form("stack day-form", create, h("h2", {}, "The day"), parts, fault, plan);
}

function calendarFields() {
  // UTC is what a service has when nobody set its zone.
  const usual = settings.timezone === "UTC" ? Intl.DateTimeFormat().resolvedOptions().timeZone : settings.timezone;
  const zones = [...new Set([usual, "UTC", ...Intl.supportedValuesOf("timeZone")])];
  const name = h("input", { dir: "auto", placeholder: "Optional" });
  const date = h("input", { type: "date", required: true, value: new Zone(usual).date(Date.now()) });
  const zone = select(zones.map((id) => [id, id]));
  return {
    element: h("div", "stack", field("Name", name), h("div", "fields", field("Date", date), field("Time zone", zone))),
    read: () => ({ name: name.value.trim() || undefined, date: date.value, timezone: zone.value }),
  };
}

function technicianFields() {
  const number = h("input", { type: "number", min: 1, max: 500, value: 3, required: true });
  const names = h("input", { dir: "auto", placeholder: "Optional" });
  const listed = () =>
    names.value
      .split(/[,;،、]/)
      .map((name) => name.trim())
      .filter(Boolean);
  names.addEventListener("input", () => {
    number.disabled = listed().length > 0;
    if (number.disabled) number.valueAsNumber = listed().length;
  });
  return {
    element: h("div", "fields", field("Technicians", number), field("Or ids, with commas", names)),
    read: () => (listed().length ? listed().map((id) => ({ id })) : number.valueAsNumber),
  };
}

function shiftFields() {
  /** @param {string} value */
  const clock = (value) => h("input", { type: "time", value, required: true });
  const [start, end, earliest, latest] = ["08:00", "16:00", "11:30", "13:30"].map(clock);
  const minutes = h("input", { type: "number", min: 1, value: 30, required: true });
  const pause = h(
    "fieldset",
    { class: "fields", hidden: true, disabled: true },
    field("Break from", earliest),
    field("Break begins by", latest),
    field("Break minutes", minutes),
  );
  const wanted = h("input", {
    type: "checkbox",
    onchange: () => void (pause.hidden = pause.disabled = !wanted.checked),
  });
  return {
    element: h(
      "div",
      "stack",
      h("div", "fields", field("Shift starts", start), field("Shift ends", end)),
      h("label", "row", wanted, "With a break"),
      pause,
    ),
    read: () => ({
      start: start.value,
      end: end.value,
      ...(wanted.checked && {
        break: { minutes: minutes.valueAsNumber, earliest: earliest.value, latest: latest.value },
      }),
    }),
  };
}

function ruleFields() {
  const fair = h("input", { type: "checkbox", checked: true });
  const travel = select(
    [
      ["osrm", "By road"],
      ["straight_line", "Estimated from distance"],
    ],
    settings.roads ? "osrm" : "straight_line",
  );
  const tracking = select([
    ["clock", "The clock, as planned"],
    ["reports", "Reports from the field only"],
  ]);
  return {
    element: h(
      "div",
      "stack",
      h("label", "row", fair, "Share the work evenly"),
      settings.roads && field("Travel times", travel),
      field("What counts as done", tracking),
    ),
    read: () => ({
      objective: { balance: fair.checked ? FAIR_BALANCE : 0 },
      travel: { source: travel.value },
      tracking: tracking.value,
    }),
  };
}

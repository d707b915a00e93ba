// Fills the new-day form in from the request for a day.

import { isTimestamp } from "./shifts.js";

/** Why the form cannot hold the day, or "" if it can. @param {DayRequest} day */
export function whyNoForm(day) {
  if (day.travel.source === "matrix" || day.travel.source === "network") return `it has its own ${day.travel.source}`;
  const places = [...day.depots, ...day.visits];
  const shifts = [day.shift, ...day.technicians.map(({ shift }) => shift)];
  const spans = [...shifts, ...places.flatMap(({ window, windows = [] }) => [window, ...windows])];
  const times = [
    ...spans.flatMap((span) => [span?.start, span?.end]),
    ...shifts.flatMap((shift) => [shift?.break?.earliest, shift?.break?.latest]),
    ...places.map(({ due }) => due),
  ];
  return times.some((time) => time && isTimestamp(time)) ? "some of its times need a date" : "";
}

/** @param {DayRequest} day @returns {Partial<DayForm>} */
export function filledForm(day) {
  const { name, date, timezone, shift, objective, travel, tracking, divert } = day;
  const [first] = day.depots;
  const lab = day.depots.find(({ takes_samples }) => takes_samples);
  // The lab's own fields stand in the form, and so must not stand in its place too.
  const { takes_samples, window, windows, service_minutes, ...labPlace } = lab ?? first;
  const holdMinutes = sharedHold(day.visits);
  const visits = day.visits.map((visit) => (holdMinutes ? { ...visit, max_hold_minutes: undefined } : visit));
  const places = [...day.depots.map((depot) => (depot === lab ? labPlace : depot)), ...visits];
  return {
    picked: visits.map(({ id }) => id),
    places: places.filter(isMoreThanId),
    keyCenters: day.key_centers.filter(isMoreThanId),
    depots: day.depots.map(({ id }) => id),
    calendar: { name: name ?? "", date, timezone },
    depot: { id: first.id },
    team: teamOf(day.technicians),
    shift,
    surveyKmh: day.survey_kmh,
    lab: lab
      ? {
          id: lab === first ? "" : lab.id,
          windows: windows ?? (window ? [window] : []),
          minutes: service_minutes,
          holdMinutes,
        }
      : { id: null, windows: [], holdMinutes },
    rules: { objective, travel, tracking, divert },
  };
}

/** @param {object} fields */
export const isMoreThanId = (fields) => Object.entries(fields).some(([name, value]) => name !== "id" && value != null);

/** The holding time that all visits have, if they have one and none is a pipe. @param {PlaceRequest[]} visits */
function sharedHold(visits) {
  const minutes = visits[0]?.max_hold_minutes;
  return visits.every((visit) => visit.max_hold_minutes === minutes && !visit.from) ? minutes : undefined;
}

/** @param {TechnicianRequest[]} people @returns {DayForm["team"]} */
function teamOf(people) {
  const isCount = people.every((person, index) => person.id === `T${index + 1}` && !isMoreThanId(person));
  const own = isCount ? [] : people;
  return { byName: !isCount, chosen: own.map(({ id }) => id), own, count: people.length, ids: "" };
}

// Turns the new-day form into the request for its day.

import { isPipe } from "../day/pipes.js";
import { given } from "../fields/numbers.js";
import { Zone } from "../lib/time.js";
import { freeId } from "../lib/words.js";
import { restOf } from "./shifts.js";

/** @typedef {{ sites: Site[], roster: Schemas["RosterEntry"][] }} Office */

export const MAX_TECHNICIANS = 500;

/**
 * The day's technicians as the form has them: `listed` says that one is the roster's, whom an id alone names.
 * @param {DayForm["team"]} team
 * @param {Office["roster"]} roster
 * @returns {{ person: TechnicianRequest, listed: boolean }[]}
 */
export function peopleOf({ byName, chosen, own, count = 0, ids }, roster) {
  if (byName) {
    const known = new Map(
      roster.map((entry) => [entry.id, { person: /** @type {TechnicianRequest} */ (entry), listed: true }]),
    );
    for (const person of own) known.set(person.id, { person, listed: false });
    return chosen.flatMap((id) => known.get(id) ?? []);
  }
  const typed = idsIn(ids);
  const all = typed.length
    ? typed
    : Array.from({ length: Math.min(count, MAX_TECHNICIANS) }, (_, index) => `T${index + 1}`);
  return all.map((id) => ({ person: { id }, listed: false }));
}

/** @param {string} text */
export const idsIn = (text) =>
  text
    .split(/[,;،、]/)
    .map((id) => id.trim())
    .filter(Boolean);

/**
 * @param {DayForm} form
 * @param {Office} office
 * @param {number} [start] Shifts that have begun by this instant begin at it.
 */
export function dayRequest(form, office, start) {
  const { name, date, timezone } = form.calendar;
  /** @param {ShiftRequest} shift */
  const rest = (shift) => (start ? restOf(shift, start, { date, zone: new Zone(timezone) }) : shift);
  return { name: name.trim() || undefined, date, timezone, ...workRequest(form, office, rest) };
}

/**
 * The places, people and rules, which a programme has too.
 * @param {WorkForm} form
 * @param {Office} office
 * @param {(shift: ShiftRequest) => ShiftRequest | null} [rest] What is worked of a shift.
 */
export function workRequest(form, { sites, roster }, rest = (shift) => shift) {
  const technicians = peopleOf(form.team, roster).flatMap(({ person, listed }) => {
    const shift = rest(person.shift ?? form.shift);
    const isChanged = person.shift && shift !== person.shift;
    return shift ? [{ id: person.id, request: isChanged ? { ...person, shift } : listed ? person.id : person }] : [];
  });
  const places = new Map(form.places.map((place) => [place.id, place]));
  /** @param {string} id */
  const placeOf = (id) => places.get(id) ?? { id };
  const present = new Set(technicians.map(({ id }) => id));
  const pipes = new Set(sites.filter(isPipe).map(({ id }) => id));
  const hold = given({ max_hold_minutes: form.lab.holdMinutes });
  const written = technicians.flatMap(({ request }) => (typeof request === "string" ? [] : [request]));
  return {
    depots: depotsOf(form, sites, placeOf, written),
    key_centers: form.keyCenters,
    visits: form.picked.map((id) => ({ ...(!pipes.has(id) && hold), ...withPinsOf(placeOf(id), present) })),
    technicians: technicians.map(({ request }) => request),
    shift: rest(form.shift) ?? form.shift,
    survey_kmh: form.surveyKmh,
    ...form.rules,
  };
}

/**
 * @param {WorkForm} form
 * @param {Site[]} sites
 * @param {(id: string) => PlaceRequest} placeOf
 * @param {TechnicianRequest[]} written The service adds the depots only of those whom an id alone names.
 */
function depotsOf({ depot, lab, places }, sites, placeOf, written) {
  const pointId = freeId("depot", new Set(sites.map(({ id }) => id)));
  const first = depot.id ? placeOf(depot.id) : { ...depot, id: pointId, name: "Depot" };
  const labId = lab.id === "" ? first.id : lab.id;
  // A repeated day may have had more labs than the one in the form.
  const moreLabs = labId ? places.filter(({ takes_samples }) => takes_samples).map(({ id }) => id) : [];
  const others = [labId, ...moreLabs, ...written.flatMap(({ start, end }) => [start, end])];
  const depots = [first, ...[...new Set(others)].flatMap((id) => (id && id !== first.id ? [placeOf(id)] : []))];
  const handIn = given({
    takes_samples: true,
    windows: lab.windows.length ? lab.windows : undefined,
    service_minutes: lab.minutes,
  });
  return depots.map((each) => (each.id === labId ? { ...each, ...handIn } : each));
}

/** The form has no field for a pin, so one to somebody who stays home is lifted. @type {(visit: PlaceRequest, present: Set<string>) => PlaceRequest} */
function withPinsOf(visit, present) {
  /** @template {{ technician?: string | null }} Pinned @param {Pinned} each */
  const lifted = (each) => (each.technician && !present.has(each.technician) ? { ...each, technician: null } : each);
  return { ...lifted(visit), ...(Array.isArray(visit.crew) && { crew: visit.crew.map(lifted) }) };
}

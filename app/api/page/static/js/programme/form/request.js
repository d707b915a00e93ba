// Turns the new-programme form into the request for its programme.

import { peopleOf, workRequest } from "../../start/day-request.js";
import { datesOf } from "./date-spans.js";
import { poolOf } from "./pools.js";

/** @import { Office } from "../../start/day-request.js" */

/** @type {(form: ProgrammeForm, office: Office) => ReturnType<typeof workRequest> & Record<string, unknown>} */
export function programmeRequest(form, office) {
  const { calendar } = form;
  const quotas = form.quotas.map(({ filter, ...quota }) => ({
    ...quota,
    visits: poolOf(office.sites, filter).map(({ id }) => id),
  }));
  const picked = new Set(form.picked);
  const drawn = [...new Set(quotas.flatMap(({ visits }) => visits))].filter((id) => !picked.has(id));
  const work = {
    ...form,
    picked: [...picked, ...drawn],
    places: [...form.places.filter(({ id }) => picked.has(id)), ...drawn.map((id) => ({ id, times: 0 }))],
  };
  const { from, to, weekdays, holidays } = calendar;
  return {
    name: calendar.name.trim() || undefined,
    timezone: calendar.timezone,
    week_starts: calendar.weekStarts,
    dates: { from, to, weekdays, except: datesOf(holidays, calendar) },
    ...workRequest(work, office),
    away: leaveOf(form, office),
    quotas,
    lab_capacity: form.labCapacity,
    solve: { seconds: form.seconds },
  };
}

/** The dates off of each who is in the team. @type {(form: ProgrammeForm, office: Office) => Record<string, string[]>} */
function leaveOf({ team, away, calendar }, { roster }) {
  const entries = peopleOf(team, roster).flatMap(({ person: { id } }) => {
    const leave = away.filter(({ technician }) => technician === id);
    return leave.length ? [[id, datesOf(leave, calendar)]] : [];
  });
  return Object.fromEntries(entries);
}

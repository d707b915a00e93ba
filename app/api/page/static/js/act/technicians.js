// What a dispatcher can do to a day's technicians.

import { allTechnicians } from "../api/roster.js";
import { shiftFields } from "../fields/shift.js";
import { amount, numberIn } from "../fields/numbers.js";
import { skillsField, technicianFields } from "../fields/technician.js";
import { field, select } from "../lib/controls.js";
import { fill, h, isolate } from "../lib/dom.js";
import { nameOf, numberedId } from "../lib/words.js";

/** @import { DayView } from "../day/view.js" */
/** @import { Action } from "./actions.js" */

/** @type {(technician: string, type: string) => Action} */
const onTechnician = (technician, type) => ({ subject: { technician }, events: () => [{ type, technician }] });

/** @param {string} technician */
export const unavailable = (technician) => onTechnician(technician, "technician_unavailable");

/** @param {string} technician */
export const available = (technician) => onTechnician(technician, "technician_available");

/** @type {(technician: string) => Action} */
export function delayed(technician) {
  const minutes = h("input", { type: "number", min: 1, value: 30, required: true });
  return {
    subject: { technician },
    fields: [field("Minutes of delay", minutes)],
    events: () => [{ type: "technician_delayed", technician, minutes: minutes.valueAsNumber }],
  };
}

/** For the keys of someone who dropped out. @type {(view: DayView, technician: string, wells: string[]) => Action} */
export function keysReturned(view, technician, wells) {
  const centers = new Set(
    wells.map((id) => view.visits.get(id)).map((well) => well?.key_return ?? well?.key_center ?? ""),
  );
  return {
    subject: { technician },
    events: () => [...centers].map((center) => ({ type: "keys_returned", technician, key_center: center })),
  };
}

/** @type {(view: DayView, technician: Technician) => Action} */
export function changeTechnician(view, { id, shift, skills, capacity }) {
  const [hours, able] = [shiftFields(inClockTimes(view, shift)), skillsField(skills)];
  const cooler = amount(capacity, { step: 1, max: 1_000_000, placeholder: "Any" });
  const values = () =>
    Object.entries({ shift: hours.value(), skills: able.value(), capacity: numberIn(cooler) ?? null });
  const before = values().map((entry) => JSON.stringify(entry));
  return {
    subject: { technician: id },
    title: `Change ${isolate(view.technicianName(id))}`,
    wide: true,
    fields: [hours.element, h("div", "fields", able.element, field("Cooler, samples", cooler))],
    events() {
      const changed = values().filter((entry) => !before.includes(JSON.stringify(entry)));
      return changed.length
        ? [{ type: "technician_changed", technician: id, changes: Object.fromEntries(changed) }]
        : [];
    },
  };
}

/** @type {(view: DayView, shift: Shift) => Parameters<typeof shiftFields>[0]} */
const inClockTimes = ({ zone }, { start, end, break: pause, ...limits }) => ({
  ...limits,
  start: zone.clock(start),
  end: end && zone.clock(end),
  break: pause && { ...pause, earliest: zone.clock(pause.earliest), latest: zone.clock(pause.latest) },
});

/** Someone of the roster who is not yet in the day, or anybody else. @type {(view: DayView) => Promise<Action>} */
export async function addTechnician(view) {
  const roster = await allTechnicians();
  const spare = roster.filter(({ id }) => !view.technicians.includes(id));
  const newId = numberedId("T", new Set([...view.technicians, ...roster.map(({ id }) => id)]));
  const who = select(
    [...spare.map((entry) => /** @type {[string, string]} */ ([entry.id, nameOf(entry)])), ["", "Someone else"]],
    undefined,
    { oninput: draw },
  );
  const holder = h("div");
  /** @type {ReturnType<typeof technicianFields>} */
  let fields;

  function draw() {
    const entry = spare.find(({ id }) => id === who.value);
    /** @param {string | null | undefined} id */
    const depot = (id) => view.day.depots.find((depot) => depot.id === id)?.id;
    fields = entry
      ? technicianFields({ ...entry, start: depot(entry.start), end: depot(entry.end) }, { fixedId: true })
      : technicianFields({ id: newId });
    fill(holder, fields.element);
  }

  draw();
  return {
    subject: {},
    wide: true,
    fields: spare.length ? [field("From the roster", who), holder] : [holder],
    events: () => [{ type: "technician_added", technician: fields.value() }],
  };
}

// What a dispatcher may set for one visit, apart from its place.

import { field, select } from "../lib/controls.js";
import { h, isolate } from "../lib/dom.js";
import { label } from "../lib/words.js";
import { windowsFields } from "./hours.js";
import { amount, given, numberIn } from "./numbers.js";
import { skillsField } from "./technician.js";

/** @import { Zone } from "../lib/time.js" */

/** @typedef {{ start?: string, end?: string }} ClockWindow */
/** @typedef {{ visit: string, min_minutes?: number | null, max_minutes?: number | null }} Sequence */

/**
 * A visit's fields as a request gives them.
 * @typedef {object} VisitValue
 * @property {Visit["priority"]} [priority]
 * @property {number} [service_minutes]
 * @property {string} [due]
 * @property {ClockWindow} [window]
 * @property {ClockWindow[]} [windows]
 * @property {string[]} [skills]
 * @property {number} [samples]
 * @property {number} [max_hold_minutes]
 * @property {Visit["crew"]} [crew]
 * @property {Sequence} [after]
 * @property {string} [notes]
 */

const PRIORITIES = ["urgent", "normal", "low"];
const MAX_CREW = 6;

/**
 * `value()` has the fields that are set. `changes()` has those that differ from `initial`, with null for a cleared one.
 * @param {VisitValue} [initial]
 * @param {{ others?: { id: string, name?: string | null }[], pipe?: boolean }} [options] It may follow one of `others`.
 */
export function visitFields(initial = {}, { others = [], pipe = false } = {}) {
  const priority = select(
    PRIORITIES.map((name) => [name, label(name)]),
    initial.priority ?? "normal",
  );
  const minutes = amount(initial.service_minutes, { placeholder: "As usual" });
  const due = h("input", { type: "time", value: initial.due });
  const windows = windowsFields(initial.windows ?? (initial.window ? [initial.window] : []));
  const skills = skillsField(initial.skills ?? []);
  const crew = crewField(initial.crew ?? 1);
  const samples = amount(initial.samples, { step: 1, max: 1_000_000, placeholder: pipe ? "0" : "1" });
  const hold = amount(initial.max_hold_minutes, { placeholder: "No limit" });
  const after = sequenceFields(initial.after, others);
  const notes = h("textarea", { dir: "auto", rows: 2, maxlength: 5000 }, initial.notes);

  /** @returns {VisitValue} */
  function value() {
    const [open, needed] = [windows.value(), skills.value()];
    return given({
      priority: priority.value === "normal" ? undefined : /** @type {Visit["priority"]} */ (priority.value),
      service_minutes: numberIn(minutes),
      due: due.value || undefined,
      window: open.length === 1 ? open[0] : undefined,
      windows: open.length > 1 ? open : undefined,
      skills: needed.length ? needed : undefined,
      samples: numberIn(samples),
      max_hold_minutes: numberIn(hold),
      crew: crew.value(),
      after: after.value(),
      notes: notes.value.trim() || undefined,
    });
  }

  const before = value();
  const element = h(
    "div",
    "stack",
    h("div", "fields", field("Priority", priority), field("Duration, minutes", minutes)),
    windows.element,
    h("div", "fields", field("Due by", due), crew.element),
    skills.element,
    h("div", "fields", field("Places in the cooler", samples), field("Holding time, minutes", hold)),
    after.element,
    field("Notes for the technician", notes),
  );
  return { element, value, changes: () => differences(before, value()) };
}

/**
 * The fields of a stored day's visit, with clock times for its timestamps.
 * @param {Visit} visit
 * @param {Zone} zone
 * @returns {VisitValue}
 */
export function visitInput(visit, zone) {
  const { priority, service_minutes, skills, samples, max_hold_minutes, crew, after, notes } = visit;
  const windows = (visit.windows ?? (visit.window ? [visit.window] : [])).map(({ start, end }) => {
    const [from, until] = [start, end].map((edge) => (edge ? zone.clock(edge) : undefined));
    // Here 00:00 would be read as the midnight that begins the day.
    return given({ start: from, end: until === "00:00" && (from ?? until) === until ? "24:00" : until });
  });
  // Hours that come round again during a long shift are one window by the clock.
  const distinct = [...new Map(windows.map((window) => [JSON.stringify(window), window])).values()];
  const due = visit.due && zone.clock(visit.due);
  const plain = { priority, service_minutes, skills, samples, max_hold_minutes, crew, after, notes };
  return given({ ...plain, due, windows: distinct });
}

/**
 * The fields that differ, with null for a cleared one.
 * @param {Record<string, unknown>} before
 * @param {Record<string, unknown>} now
 */
export function differences(before, now) {
  const names = Object.keys({ ...before, ...now });
  const changed = names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(now[name]));
  // A stored visit may have both, and the one that is left alone would still hold.
  if (changed.includes("window") || changed.includes("windows")) changed.push("window", "windows");
  return Object.fromEntries(changed.map((name) => [name, now[name] ?? null]));
}

/** @param {NonNullable<Visit["crew"]>} initial */
function crewField(initial) {
  const roles = Array.isArray(initial) ? initial : undefined;
  const size = amount(roles?.length ?? Number(initial), { min: 1, max: MAX_CREW, step: 1, required: true });
  function value() {
    const length = numberIn(size) ?? 1;
    // The roles that remain keep their skills and pins.
    if (roles) return Array.from({ length }, (_, role) => roles[role] ?? { skills: [], technician: null });
    return length > 1 ? length : undefined;
  }
  return { element: field("Technicians needed", size), value };
}

/**
 * @param {Sequence | undefined} initial
 * @param {{ id: string, name?: string | null }[]} others
 */
function sequenceFields(initial, others) {
  const isListed = !initial || others.some(({ id }) => id === initial.visit);
  /** @type {[string, string][]} */
  const choices = [...(isListed ? [] : [{ id: initial.visit, name: null }]), ...others].map(({ id, name }) => [
    id,
    name ? `${isolate(id)} · ${isolate(name)}` : id,
  ]);
  const first = select([["", "No other visit"], ...choices], initial?.visit, { onchange: update });
  const least = amount(initial?.min_minutes, { placeholder: "Its duration" });
  const most = amount(initial?.max_minutes, { placeholder: "Any" });
  const gap = h(
    "fieldset",
    "stack tight",
    h("div", "fields", field("At least, minutes", least), field("At most, minutes", most)),
    h("small", {}, "Counted from when that visit begins."),
  );
  function update() {
    gap.hidden = gap.disabled = !first.value;
  }
  update();
  return {
    element: h("div", { class: "stack tight", hidden: !choices.length }, field("Follows", first), gap),
    value: () =>
      first.value
        ? given({ visit: first.value, min_minutes: numberIn(least), max_minutes: numberIn(most) })
        : undefined,
  };
}

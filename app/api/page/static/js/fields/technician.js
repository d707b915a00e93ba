// A technician's id, name, skills, cooler and shift, as form fields.

import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { optionalFields, shiftFields } from "./shift.js";

/** @typedef {Partial<Omit<Schemas["TechnicianInput"], "id" | "skills" | "start" | "end" | "shift">> & {
 *   id: string, skills?: string[], start?: string | null, end?: string | null,
 *   shift?: Partial<Schemas["ShiftInput"]> | null }} TechnicianValue */

/**
 * The depots of `initial` have no field here, and are given back as they came.
 * @param {Partial<TechnicianValue>} [initial] With a shift in clock times.
 * @param {{ fixedId?: boolean }} [options]
 */
export function technicianFields(initial = {}, { fixedId = false } = {}) {
  const id = h("input", {
    dir: "auto",
    required: true,
    maxlength: 200,
    pattern: ".*\\S.*",
    readonly: fixedId,
    value: initial.id,
  });
  const name = h("input", { dir: "auto", maxlength: 500, placeholder: "Optional", value: initial.name });
  const skills = skillsField(initial.skills);
  const capacity = h("input", { type: "number", min: 0, max: 1e6, placeholder: "Any", value: initial.capacity });
  const shift = optionalFields("Has a shift of their own", Boolean(initial.shift), shiftFields(initial.shift));
  return {
    element: h(
      "div",
      "stack",
      h("div", "fields", field("Id", id), field("Name", name)),
      h("div", "fields", skills.element, field("Cooler, samples", capacity)),
      shift.element,
    ),
    /** @returns {TechnicianValue} */
    value: () => ({
      id: id.value === initial.id ? id.value : id.value.trim(),
      ...(name.value.trim() && { name: name.value.trim() }),
      skills: skills.value(),
      ...(capacity.value && { capacity: capacity.valueAsNumber }),
      ...(initial.start && { start: initial.start }),
      ...(initial.end && { end: initial.end }),
      ...(shift.value() && { shift: shift.value() }),
    }),
  };
}

/** @param {string[]} [initial] */
export function skillsField(initial = []) {
  const shown = initial.join(", ");
  const input = h("input", { dir: "auto", placeholder: "With commas", value: shown });
  const typed = () => input.value.split(/[,;،、]/).map((skill) => skill.trim());
  return {
    element: field("Skills", input),
    // A skill that came through the API may itself hold a comma.
    value: () => (input.value === shown ? initial : [...new Set(typed().filter(Boolean))]),
  };
}

// Adds a technician to the roster, or changes one.

import { putTechnician } from "../api/roster.js";
import { technicianFields } from "../fields/technician.js";
import { field, select } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, h } from "../lib/dom.js";
import { nameOf } from "../lib/words.js";

/** @import { TechnicianValue } from "../fields/technician.js" */
/** @import { Roster } from "./roster.js" */

/**
 * @param {Roster} roster
 * @param {TechnicianValue} entry
 * @param {boolean} isNew
 */
export function editEntry(roster, entry, isNew) {
  const [technician, depots] = [technicianFields(entry, { fixedId: !isNew }), depotFields(entry, roster.depots)];
  technician.element.querySelector("input:not([readonly])")?.setAttribute("autofocus", "");

  async function action() {
    await putTechnician({ ...technician.value(), ...depots.value() }, { overwrite: !isNew });
    await roster.reload();
  }

  const title = isNew ? "Add a technician" : ["Edit ", bdi(nameOf(entry))];
  const note = !isNew && h("small", {}, "Days that are already planned keep what they copied.");
  ask(
    { title, verb: isNew ? "Add" : "Save", action },
    h("div", "stack entry-form", technician.element, depots.element, note),
  );
}

/**
 * @param {TechnicianValue} entry
 * @param {Roster["depots"]} registered
 */
function depotFields(entry, registered) {
  const names = new Map(registered);
  for (const id of [entry.start, entry.end]) if (id && !names.has(id)) names.set(id, id);
  const start = select([["", "The day's depot"], ...names], entry.start ?? "");
  const end = select([["", "Where they start"], ...names], entry.end ?? "");
  return {
    element: names.size > 0 && h("div", "fields", field("Starts at", start), field("Ends at", end)),
    value: () => ({ start: start.value || null, end: end.value || null }),
  };
}

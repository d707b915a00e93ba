import { json, send } from "./http.js";

/** @typedef {Schemas["RosterEntry"]} RosterEntry */

const PAGE = 500;

/** @param {string} id */
const pathOf = (id) => `technicians/${encodeURIComponent(id)}`;

/** The whole roster, in the order of its ids. @param {AbortSignal} [signal] */
export async function allTechnicians(signal) {
  /** @type {RosterEntry[]} */
  const technicians = [];
  for (;;) {
    const page = await json("technicians", { query: { limit: PAGE, offset: technicians.length }, signal });
    technicians.push(...page.technicians);
    if (page.technicians.length < PAGE) return technicians;
  }
}

/**
 * Adds the entry, or replaces it whole.
 * @param {{ id: string }} technician
 * @returns {Promise<RosterEntry>}
 */
export const putTechnician = (technician) => json(pathOf(technician.id), { method: "PUT", body: technician });

/** @param {string} id */
export const deleteTechnician = (id) => send(pathOf(id), { method: "DELETE" });

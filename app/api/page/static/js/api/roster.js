import { json, send } from "./http.js";

/** @typedef {Schemas["RosterEntry"]} RosterEntry */
/** @typedef {Schemas["SignIn"]} SignIn */

const PAGE = 500;

/** @param {string} id */
const pathOf = (id) => `technicians/${encodeURIComponent(id)}`;

/**
 * The whole roster, in the order of its ids.
 * @param {AbortSignal} [signal]
 * @returns {Promise<RosterEntry[]>}
 */
export const allTechnicians = (signal) => allPages("technicians", "technicians", {}, signal);

/**
 * Adds the entry, or replaces it whole.
 * @param {{ id: string }} technician
 * @returns {Promise<RosterEntry>}
 */
export const putTechnician = (technician) => json(pathOf(technician.id), { method: "PUT", body: technician });

/** @param {string} id */
export const deleteTechnician = (id) => send(pathOf(id), { method: "DELETE" });

/**
 * The tokens that work and the codes that can still be used, the oldest first.
 * @param {AbortSignal} [signal]
 * @param {string} [technician]
 * @returns {Promise<SignIn[]>}
 */
export const allSignIns = (signal, technician) => allPages("sign-ins", "sign_ins", { technician }, signal);

/**
 * @param {string} technician
 * @param {string} address Where phones reach the page.
 * @returns {Promise<Schemas["NewSignIn"]>}
 */
export const createSignIn = (technician, address) =>
  json("sign-ins", { method: "POST", body: { technician, address } });

/** @param {string} name */
export const revokeSignIn = (name) => send(`sign-ins/${encodeURIComponent(name)}`, { method: "DELETE" });

/**
 * @param {string} code
 * @returns {Promise<Schemas["IssuedToken"]>}
 */
export const redeemCode = (code) => json("sign-ins/redeem", { method: "POST", body: { code } });

/**
 * @param {string} path
 * @param {string} list The answer's field that holds the page.
 * @param {Record<string, string | undefined>} query
 * @param {AbortSignal} [signal]
 */
async function allPages(path, list, query, signal) {
  const all = [];
  for (;;) {
    const page = await json(path, { query: { ...query, limit: PAGE, offset: all.length }, signal });
    all.push(...page[list]);
    if (page[list].length < PAGE) return all;
  }
}

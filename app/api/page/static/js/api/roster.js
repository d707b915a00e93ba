import { ApiError, json, send } from "./http.js";

/** @typedef {Schemas["RosterEntry"]} RosterEntry */
/** @typedef {Schemas["SignIn"]} SignIn */

const PAGE = 500;

/**
 * @param {string} collection
 * @param {string} id
 */
function pathOf(collection, id) {
  // A browser resolves these in an address, however they are encoded.
  if (id === "." || id === "..") throw new ApiError(0, { detail: `The page cannot use "${id}" as an id.` });
  return `${collection}/${encodeURIComponent(id)}`;
}

/**
 * The whole roster, in the order of its ids.
 * @param {AbortSignal} [signal]
 * @returns {Promise<RosterEntry[]>}
 */
export const allTechnicians = (signal) => allPages("technicians", "technicians", {}, signal);

/**
 * @param {{ id: string }} body The whole entry.
 * @param {{ overwrite: boolean }} query Without `overwrite`, an id that is taken gets a 409.
 * @returns {Promise<RosterEntry>}
 */
export const putTechnician = (body, query) => json(pathOf("technicians", body.id), { method: "PUT", body, query });

/** @param {string} id */
export const deleteTechnician = (id) => send(pathOf("technicians", id), { method: "DELETE" });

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
export const revokeSignIn = (name) => send(pathOf("sign-ins", name), { method: "DELETE" });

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

import { byId } from "../lib/words.js";
import { allPages, pathOf } from "./collections.js";
import { json, send } from "./http.js";

/** @typedef {Schemas["RosterEntry"]} RosterEntry */
/** @typedef {Schemas["SignIn"]} SignIn */

const PAGE = 500;

/**
 * The whole roster, in the order of its ids.
 * @param {AbortSignal} [signal]
 * @returns {Promise<RosterEntry[]>}
 */
export const allTechnicians = async (signal) =>
  (await allPages("technicians", "technicians", { limit: PAGE }, signal)).sort(byId);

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
export const allSignIns = (signal, technician) => allPages("sign-ins", "sign_ins", { technician, limit: PAGE }, signal);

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

import { byId } from "../lib/words.js";
import { allPages, pathOf } from "./collections.js";
import { json } from "./http.js";

const PAGE = 1000;

/**
 * @param {{ q?: string, limit: number, offset?: number }} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<{ sites: Site[], total: number }>}
 */
export const findSites = (query, signal) => json("sites", { query, signal });

/** @type {(signal: AbortSignal) => Promise<Site[]>} */
export const allSites = async (signal) => (await allPages("sites", "sites", { limit: PAGE }, signal)).sort(byId);

/**
 * @param {Blob} file
 * @param {Record<string, string | boolean>} options
 * @param {AbortSignal} [signal]
 * @returns {Promise<SiteImport>}
 */
export const importSites = (file, options, signal) =>
  json("sites/import", { method: "POST", query: options, body: file, signal });

/** @type {(id: string) => Promise<Site>} */
export const readSite = (id) => json(pathOf("sites", id));

/**
 * @param {string} id
 * @param {object} body The whole site.
 * @param {{ overwrite: boolean }} query Without `overwrite`, an id that is taken gets a 409.
 * @returns {Promise<Site>}
 */
export const putSite = (id, body, query) => json(pathOf("sites", id), { method: "PUT", body, query });

/**
 * Changes or deletes all of the sites, or none.
 * @param {Site[]} sites
 * @param {{ changes: object } | { delete: true }} what
 * @returns {Promise<Schemas["ChangedSites"]>}
 */
export const changeSites = (sites, what) =>
  json("sites/changes", { method: "POST", body: { ids: sites.map(({ id }) => id), ...what } });

/** Whether a technician can be sent there to take a sample. @param {Site} site */
export const isSampled = (site) => site.kind !== "depot" && site.kind !== "key_center";

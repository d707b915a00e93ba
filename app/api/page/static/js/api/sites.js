import { ApiError, json } from "./http.js";

const PAGE = 1000;

/**
 * @param {{ q?: string, limit: number, offset?: number }} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<{ sites: Site[], total: number }>}
 */
export const findSites = (query, signal) => json("sites", { query, signal });

/** @param {AbortSignal} signal */
export async function allSites(signal) {
  /** @type {Site[]} */
  const sites = [];
  for (;;) {
    const page = await findSites({ limit: PAGE, offset: sites.length }, signal);
    sites.push(...page.sites);
    if (page.sites.length < PAGE) return sites;
  }
}

/**
 * @param {Blob} file
 * @param {Record<string, string | boolean>} options
 * @param {AbortSignal} [signal]
 * @returns {Promise<SiteImport>}
 */
export const importSites = (file, options, signal) =>
  json("sites/import", { method: "POST", query: options, body: file, signal });

/** @param {string} id */
function pathOf(id) {
  // A browser resolves these in an address, however they are encoded.
  if (id === "." || id === "..") throw new ApiError(0, { detail: `The page cannot store a site whose id is "${id}".` });
  return `sites/${encodeURIComponent(id)}`;
}

/** @type {(id: string) => Promise<Site>} */
export const readSite = (id) => json(pathOf(id));

/**
 * @param {string} id
 * @param {object} body The whole site.
 * @param {{ overwrite: boolean }} query Without `overwrite`, an id that is taken gets a 409.
 * @returns {Promise<Site>}
 */
export const putSite = (id, body, query) => json(pathOf(id), { method: "PUT", body, query });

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

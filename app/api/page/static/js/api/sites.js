import { json } from "./http.js";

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

/** Whether a technician can be sent there to take a sample. @param {Site} site */
export const isSampled = (site) => site.kind !== "depot" && site.kind !== "key_center";

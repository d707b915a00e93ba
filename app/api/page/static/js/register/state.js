// What the register's screen knows.

import { allSites } from "../api/sites.js";
import { Store } from "../lib/store.js";
import { byId } from "../lib/words.js";

/**
 * @typedef {object} RegisterState
 * @property {Site[]} sites The register.
 * @property {Map<string, Site>} byId
 * @property {string} kind The kind of site that is listed, or the name of a gap in its keys. Empty for all.
 * @property {Site[]} found What passes the search and the filters, as it is listed.
 * @property {Set<string>} picked The ids of the sites that are to be changed together.
 * @property {string | null} opened The id of the site on the form, if it is a stored one.
 */

/** @param {Site[]} sites */
const indexed = (sites) => ({
  sites: sites.toSorted(byId),
  byId: new Map(sites.map((site) => [site.id, site])),
});

/** @extends {Store<RegisterState>} */
export class Register extends Store {
  /**
   * @param {Site[]} sites
   * @param {AbortSignal} signal Aborted when the screen is left.
   */
  constructor(sites, signal) {
    super({ ...indexed(sites), kind: "", found: sites, picked: new Set(), opened: null });
    this.signal = signal;
  }

  async reload() {
    const { sites, byId } = indexed(await allSites(this.signal));
    this.set({ sites, byId, picked: new Set([...this.state.picked].filter((id) => byId.has(id))) });
  }

  /** Takes in a site that was just stored. @param {Site} site */
  stored(site) {
    this.set(indexed([...this.state.sites.filter(({ id }) => id !== site.id), site]));
  }

  /**
   * @param {Site[]} sites
   * @param {boolean} wanted
   */
  pick(sites, wanted) {
    const picked = new Set(this.state.picked);
    for (const { id } of sites) picked[wanted ? "add" : "delete"](id);
    this.set({ picked });
  }

  get pickedSites() {
    return this.state.sites.filter(({ id }) => this.state.picked.has(id));
  }
}

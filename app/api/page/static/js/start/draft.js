// A day that is being put together.

import { isSampled } from "../api/sites.js";
import { isPipe } from "../day/pipes.js";

/**
 * @typedef {object} DraftState
 * @property {Site[]} sites The register.
 * @property {Set<string>} picked The ids of the sites to visit.
 * @property {string} kind The kind of site that is offered in the list and on the map. Empty for all.
 * @property {{ lat: number, lon: number } | null} depot Where the routes start and end.
 * @property {boolean} placingDepot Whether the next click on the map sets it.
 */

/** @typedef {import("../lib/store.js").Store<DraftState>} Draft */

/**
 * @param {Draft} draft
 * @param {Site[]} sites
 * @param {boolean} wanted
 */
export function pick(draft, sites, wanted) {
  const picked = new Set(draft.state.picked);
  for (const { id } of sites) picked[wanted ? "add" : "delete"](id);
  draft.set({ picked });
}

/** The sites that can be picked under the chosen kind. @param {DraftState} state */
export const offered = ({ sites, kind }) =>
  sites.filter((site) => isSampled(site) && (!kind || (site.kind ?? "other") === kind));

/** @param {DraftState} state */
export const pickedPipes = ({ sites, picked }) => sites.filter((site) => isPipe(site) && picked.has(site.id));

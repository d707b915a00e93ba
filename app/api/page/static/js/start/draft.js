// A day that is being put together.

/**
 * @typedef {object} DraftState
 * @property {Site[]} sites The register.
 * @property {Set<string>} picked The ids of the sites to visit.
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

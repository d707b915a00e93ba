// What the list, the map and the form of a new day or programme share.

import { isSampled } from "../api/sites.js";
import { isPipe } from "../day/pipes.js";
import { Store } from "../lib/store.js";

/** @type {Site["kind"]} */
const DEPOT = "depot";

/**
 * @typedef {object} DraftState
 * @property {Site[]} sites The register, and the places of a repeated day that are not in it.
 * @property {Set<string>} picked The ids of the sites to visit.
 * @property {Map<string, PlaceRequest>} places By id, the places of which more is known than the register has.
 * @property {string} kind The kind of site that is offered in the list and on the map. Empty for all.
 * @property {(site: Site) => boolean} hasTags Whether a site has the chosen tags.
 * @property {{ lat: number, lon: number } | null} depot Where the routes start and end.
 * @property {boolean} placingDepot Whether the next click on the map sets it.
 */

/** @typedef {Store<DraftState>} Draft */

/** @type {(sites: Site[], initial: Partial<WorkForm>) => Draft} */
export const newDraft = (sites, initial) =>
  new Store(
    /** @type {DraftState} */ ({
      sites,
      picked: new Set(initial.picked),
      places: new Map(initial.places?.map((place) => [place.id, place])),
      kind: initial.filter?.kind ?? "",
      hasTags: () => true,
      depot: null,
      placingDepot: false,
    }),
  );

/** What a form keeps of it. @param {Draft} draft */
export const draftValue = ({ state }) => ({ picked: [...state.picked], places: [...state.places.values()] });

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

/** The sites that can be picked under the chosen kind and tags. @param {Pick<DraftState, "sites" | "kind" | "hasTags">} state */
export const offered = ({ sites, kind, hasTags }) =>
  sites.filter((site) => isSampled(site) && (!kind || (site.kind ?? "other") === kind) && hasTags(site));

/** @param {DraftState} state */
export const pickedPipes = ({ sites, picked }) => sites.filter((site) => isPipe(site) && picked.has(site.id));

/**
 * The register, with the form's places that have their own coordinates or another id than their site.
 * @param {Site[]} register
 * @param {Partial<DayForm>} form
 */
export function withOwnPlaces(register, { places = [], depots = [] }) {
  const sites = new Map(register.map((site) => [site.id, site]));
  for (const { id, site, ...fields } of places) {
    const isLocated = fields.lat != null;
    const registered = sites.get(site ?? id);
    if (!isLocated && !(registered && site)) continue;
    const shown = { ...(isLocated ? { tags: {}, line: [] } : registered), ...fields, id };
    sites.set(id, /** @type {Site} */ (shown));
  }
  // A day may start from a site that the register does not call a depot.
  return [...sites.values()].map((site) => (depots.includes(site.id) ? { ...site, kind: DEPOT } : site));
}

// Finding sites by what is typed.

import { fold, searched } from "../lib/words.js";

/** Folded once for each site, since tags can be long. @type {WeakMap<Site, string>} */
const texts = new WeakMap();

/** @param {Site} site */
function textOf(site) {
  const text = texts.get(site) ?? fold([site.id, site.name, site.notes, ...Object.values(site.tags)].join(" "));
  texts.set(site, text);
  return text;
}

/**
 * The matches by id and name, the best first, and then those by notes and tags.
 * @param {Site[]} sites
 * @param {string} search
 */
export function searchSites(sites, search) {
  if (!search.trim()) return sites;
  const words = fold(search).split(/\s+/);
  const byText = sites.filter((site) => words.every((word) => textOf(site).includes(word)));
  return [...new Set([...searched(sites, search), ...byText])];
}

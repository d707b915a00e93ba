// The pool of a quota: the sites that pass its filter.

import { isolate } from "../../lib/dom.js";
import { label } from "../../lib/words.js";
import { searchSites } from "../../register/search.js";
import { tagKey, tagTest, tagValues } from "../../register/tags.js";
import { offered } from "../../start/draft.js";

/** @type {(sites: Site[], filter: QuotaForm["filter"]) => Site[]} */
export const poolOf = (sites, { kind, search, tags }) =>
  searchSites(offered({ sites, kind, hasTags: tagTest(tags) }), search);

/** As "Household · zone: north". @param {QuotaForm["filter"]} filter */
export function filterText({ kind, search, tags }) {
  const parts = [
    kind && label(kind),
    ...tags.map((tag) => tag.map(isolate).join(": ")),
    search && `“${isolate(search)}”`,
  ];
  return parts.filter(Boolean).join(" · ") || "The whole register";
}

/** A filter for each value that the pool has under a tag. @type {(sites: Site[], filter: QuotaForm["filter"], name: string) => Map<string, QuotaForm["filter"]>} */
export function splitByTag(sites, filter, name) {
  const others = filter.tags.filter((tag) => tagKey(tag[0]) !== tagKey(name));
  const values = tagValues(poolOf(sites, filter), name);
  return new Map(values.map(({ text }) => [text, { ...filter, tags: [...others, [name, text]] }]));
}

// What the register, the roster and the sign-ins have in common.

import { ApiError, json } from "./http.js";

/**
 * @param {string} collection
 * @param {string} id
 */
export function pathOf(collection, id) {
  // A browser resolves these in an address, however they are encoded.
  if (id === "." || id === "..") throw new ApiError(0, { detail: `The page cannot use "${id}" as an id.` });
  return `${collection}/${encodeURIComponent(id)}`;
}

/**
 * @param {string} path
 * @param {string} list The answer's field that holds the page.
 * @param {{ limit: number } & Record<string, string | number | undefined>} query
 * @param {AbortSignal} [signal]
 */
export async function allPages(path, list, query, signal) {
  const all = [];
  for (;;) {
    const page = await json(path, { query: { ...query, offset: all.length }, signal });
    all.push(...page[list]);
    if (page[list].length < query.limit) return all;
  }
}

// What was changed on a site's form. Only that is laid over the stored site, so an edit loses nothing else.

import { ApiError } from "../api/http.js";
import { putSite, readSite } from "../api/sites.js";

/** @typedef {Record<string, unknown> & { tags?: Record<string, string | null> }} Changes A tag that is null is removed. */
/** @typedef {{ site: Partial<Site>, isNew: boolean, changes: Changes }} Edit */
/** @typedef {ReturnType<import("./site-form.js").SiteForm["value"]>} FormValue */

/** Fields that make sense only together. */
const GROUPS = [
  ["lat", "lon"],
  ["window", "windows", "hours"],
  ["every", "times"],
  ["from", "to", "length_m"],
];
const UNSAVED = "wellround.unsaved-site";

/** @type {(before: FormValue, after: FormValue) => Changes} */
export function changesBetween({ tags: oldTags, ...before }, { tags, ...after }) {
  const names = Object.keys(after).filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  const whole = names.flatMap((name) => GROUPS.find((group) => group.includes(name)) ?? [name]);
  const [was, is] = [new Map(Object.entries(oldTags)), new Map(Object.entries(tags))];
  const tagNames = [...was.keys(), ...is.keys()].filter((name) => was.get(name) !== is.get(name));
  return {
    ...Object.fromEntries(whole.map((name) => [name, after[name]])),
    ...(tagNames.length > 0 && { tags: Object.fromEntries(tagNames.map((name) => [name, is.get(name) ?? null])) }),
  };
}

/** @type {(site: Partial<Site>, changes: Changes) => Partial<Site>} */
export function withChanges(site, changes) {
  const tags = Object.entries({ ...site.tags, ...changes.tags }).filter(([, value]) => value !== null);
  return { ...site, ...changes, tags: Object.fromEntries(/** @type {[string, string][]} */ (tags)) };
}

/**
 * A new site is refused with a 409 if its id is taken.
 * @param {Edit} edit
 */
export async function saveEdit({ site, isNew, changes }) {
  // Somebody else may have changed the site since its form was opened, or deleted it.
  const present = isNew ? site : await readSite(site.id ?? "").catch((error) => orIfMissing(error, site));
  const { id = "", lat, lon, ...rest } = withChanges(present, changes);
  return putSite(id, rest.from ? rest : { lat, lon, ...rest }, { overwrite: !isNew });
}

/** @type {(error: unknown, site: Partial<Site>) => Partial<Site>} */
function orIfMissing(error, site) {
  if (error instanceof ApiError && error.status === 404) return site;
  throw error;
}

/** Keeps an unsaved edit for as long as the tab is open. @param {Edit | null} edit */
export function keepUnsaved(edit) {
  try {
    if (edit) sessionStorage.setItem(UNSAVED, JSON.stringify(edit));
    else sessionStorage.removeItem(UNSAVED);
  } catch {
    // The browser's storage is full or turned off. The form itself still holds the edit.
  }
}

/** @returns {Edit | null} */
export function keptUnsaved() {
  try {
    return JSON.parse(sessionStorage.getItem(UNSAVED) ?? "null");
  } catch {
    return null;
  }
}

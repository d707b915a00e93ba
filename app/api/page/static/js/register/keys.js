// Which sites name which key centers.

import { isPipe } from "../day/pipes.js";
import { field, select } from "../lib/controls.js";
import { h, isolate } from "../lib/dom.js";

/** @import { RegisterState } from "./state.js" */

/** What can be amiss with a site's key: how a filter lists such sites, and how a row marks one. */
export const KEY_GAPS = {
  no_key: { filter: "Wells with no key center", tag: "No key center" },
  unknown_key: { filter: "Sites with an unknown key center", tag: "Unknown key center" },
};

/** @type {(site: Site, state: RegisterState) => keyof typeof KEY_GAPS | null} */
export function keyGap(site, { byId }) {
  if ([site.key_center, site.key_return].some((id) => id && !byId.has(id))) return "unknown_key";
  return site.kind === "well" && !site.key_center ? "no_key" : null;
}

/** The other sites whose key is collected at one of `centers`, or returned there. @type {(centers: Site[], sites: Site[]) => Site[]} */
export function sitesNaming(centers, sites) {
  /** @type {Set<string | null>} */
  const ids = new Set(centers.map(({ id }) => id));
  return sites.filter((site) => !ids.has(site.id) && (ids.has(site.key_center) || ids.has(site.key_return)));
}

/**
 * Where a key is collected and where it goes back.
 * @param {RegisterState} state
 * @param {Partial<Pick<Site, "key_center" | "key_return">>} initial
 */
export function keyFields({ sites, byId }, initial, { mustChoose = false } = {}) {
  const named = new Set(sites.flatMap((site) => [site.key_center, site.key_return]));
  // Any point can hold keys, and a file may have given its key centers no kind.
  const centers = [
    ...sites.filter(({ kind }) => kind === "key_center"),
    ...sites.filter((site) => site.kind !== "key_center" && (site.kind === "depot" || named.has(site.id))),
  ].filter((site) => !isPipe(site));

  /** @param {string} id */
  function text(id) {
    const name = byId.has(id) ? byId.get(id)?.name : "not in the register";
    return name ? `${isolate(id)} · ${isolate(name)}` : id;
  }

  /** @type {(chosen: string | null | undefined, unset: string) => HTMLSelectElement} */
  function choice(chosen, unset) {
    const ids = new Set([...centers.map(({ id }) => id), ...(chosen ? [chosen] : [])]);
    return select(
      [["", unset], ...[...ids].map((id) => /** @type {[string, string]} */ ([id, text(id)]))],
      chosen ?? "",
    );
  }

  const [from, back] = [choice(initial.key_center, "None"), choice(initial.key_return, "The same")];
  if (mustChoose && !initial.key_center) {
    // So that "None" is never taken by default. Only a select's first empty option fails `required`.
    from.prepend(h("option", { value: "" }, "Choose…"));
    Object.assign(from, { required: true, selectedIndex: 0 });
  }
  const hint = centers.length ? undefined : "Add a key center first.";
  return {
    element: h("div", "fields", field("Key center", from, hint), field("Key goes back to", back)),
    value: () => ({ key_center: from.value || null, key_return: back.value || null }),
  };
}

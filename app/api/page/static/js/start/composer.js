// The frame of the screens on which something is put together from the register: a list, a map and a form.

import { allSites } from "../api/sites.js";
import { isPipe } from "../day/pipes.js";
import { topBar } from "../frame.js";
import { fill, h } from "../lib/dom.js";
import { SITES } from "../links.js";
import { goneNotice } from "./half-made.js";
import { siteImporter } from "./import.js";
import { siteMap } from "./site-map.js";

/**
 * @param {import("../frame.js").Context} context
 * @param {import("./draft.js").Draft} draft
 * @param {object} parts
 * @param {string} parts.title
 * @param {HTMLElement[]} parts.list
 * @param {HTMLElement} parts.form
 * @param {string[]} parts.gone What the kept form named, and is no longer there.
 * @param {{ element: HTMLElement, update(): void }} parts.keeping
 * @param {(register: Site[]) => Site[]} [parts.sitesOf] The draft's sites after an import.
 */
export function composer({ caller, signal }, draft, { title, list, form, gone, keeping, sitesOf = (sites) => sites }) {
  document.title = `${title} · Wellround`;
  const importer = siteImporter(async (result) => {
    // A network's junctions are sites too, and would be picked along with its pipes.
    draft.set({ sites: sitesOf(await allSites(signal)), kind: result.sites.some(isPipe) ? "pipe" : "" });
  });
  const main = h(
    "main",
    "composer",
    h(
      "section",
      { class: "sites", "aria-label": "Sites" },
      h("div", "row", h("h2", "grow", "Sites to visit"), importer.button()),
      goneNotice(gone),
      list,
    ),
    siteMap(draft, signal),
    form,
  );
  const noSites = h(
    "main",
    "no-sites",
    importer.invitation(h("a", { class: "button", href: SITES }, "Add sites by hand")),
  );
  const body = h("div", "screen-body");
  draft.watch(["sites"], (state) => fill(body, state.sites.length ? main : noSites));
  main.addEventListener("input", keeping.update);
  draft.watch(["picked", "places", "kind", "hasTags", "depot"], keeping.update);

  return h(
    "div",
    { class: "screen", ...importer.dropping },
    topBar(caller, h("h1", "grow", title), keeping.element),
    body,
    importer.chooser,
  );
}

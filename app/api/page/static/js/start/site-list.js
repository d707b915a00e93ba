// The register as a list from which a day's visits are picked.

import { pipesText } from "../day/pipes.js";
import { button, searchBox, select } from "../lib/controls.js";
import { fill, findKey, h, isolate } from "../lib/dom.js";
import { VISIT_KINDS, count, label } from "../lib/words.js";
import { searchSites } from "../register/search.js";
import { siteFacts, siteRows } from "../register/site-rows.js";
import { tagFilter, tagTest } from "../register/tags.js";
import { offered, pick, pickedPipes } from "./draft.js";

/** @import { Draft } from "./draft.js" */

/**
 * What a form knows of a site beyond its being picked.
 * @typedef {object} SiteRules
 * @property {(site: Site, isPicked: boolean) => HTMLElement[]} marks
 * @property {(site: Site, onSaved: () => unknown) => void} edit
 */

/**
 * @param {Draft} draft
 * @param {SiteRules} rules
 * @param {DayForm["filter"]} [initial]
 */
export function siteList(draft, rules, initial) {
  /** @type {ReturnType<typeof siteRows>} */
  const rows = siteRows((site) => line(draft, rules, site, rows.element));
  const filter = () => {
    rows.rewind();
    draw();
  };
  const search = searchBox("Search sites", filter);
  search.value = initial?.search ?? "";
  const kind = kindFilter("", () => draft.set({ kind: kind.value }));
  const applyTags = () => draft.set({ hasTags: tagTest(tags.value()) });
  const tags = tagFilter(draft.state.sites, applyTags, initial?.tags);
  const onlyPicked = h("input", { type: "checkbox", oninput: filter });
  const [tally, tools, pipes] = [h("span"), h("div", "row"), h("small")];

  function listed() {
    const { sites, picked } = draft.state;
    const passing = onlyPicked.checked ? sites.filter(({ id }) => picked.has(id)) : offered(draft.state);
    return searchSites(passing, search.value);
  }

  function draw() {
    const { sites, picked } = draft.state;
    const found = listed();
    tally.textContent = picked.size ? `Only the ${picked.size.toLocaleString("en")} picked` : "Only those picked";
    fill(
      tools,
      button(`Pick ${count(found.length, "site")}`, () => pick(draft, found, true), {
        look: "link",
        "data-key": "all",
        disabled: !found.length,
      }),
      button("Clear", () => pick(draft, sites, false), { look: "link", disabled: !picked.size }),
    );
    const among = pipesText(pickedPipes(draft.state));
    fill(pipes, among && `Among them ${among}`);
    rows.draw(found);
  }

  applyTags();
  draft.watch(["sites"], ({ sites }) => tags.offer(sites));
  draft.watch(["sites", "picked", "places"], draw);
  draft.watch(["kind", "hasTags"], (state) => {
    kind.value = state.kind;
    filter();
  });
  const picks = h("div", "row", h("label", "row grow muted", onlyPicked, tally), tools);
  return {
    elements: [h("div", "row", search, kind), tags.element, h("div", {}, picks, pipes), rows.element],
    listed,
    value: () => ({ kind: draft.state.kind, search: search.value, tags: tags.value() }),
  };
}

/** @type {(chosen: string, onchange: () => unknown) => HTMLSelectElement} */
export function kindFilter(chosen, onchange) {
  const kinds = [...VISIT_KINDS, "pipe"].map((kind) => /** @type {[string, string]} */ ([kind, label(kind)]));
  return select([["", "All kinds"], ...kinds], chosen, { "aria-label": "Kind", onchange });
}

/**
 * @param {Draft} draft
 * @param {SiteRules} rules
 * @param {Site} site
 * @param {HTMLElement} list
 */
function line(draft, rules, site, list) {
  const checked = draft.state.picked.has(site.id);
  const marks = rules.marks(site, checked);
  const title = `Rules of ${isolate(site.id)}`;
  const edit = () => rules.edit(site, () => findKey(list, title)?.focus());
  return h(
    "div",
    "site-line",
    h(
      "label",
      "item",
      h("input", {
        type: "checkbox",
        checked,
        "data-key": `site ${site.id}`,
        onchange: () => pick(draft, [site], !checked),
      }),
      // The row has no room for the kind as well.
      siteFacts(marks.length ? { ...site, kind: null } : site),
      marks,
    ),
    checked && button(title, edit, { icon: "edit", look: "bare" }),
  );
}

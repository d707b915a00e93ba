// The register as a list from which a day's visits are picked.

import { pipesText } from "../day/pipes.js";
import { button, searchBox, select } from "../lib/controls.js";
import { fill, findKey, h, isolate } from "../lib/dom.js";
import { VISIT_KINDS, count, label } from "../lib/words.js";
import { searchSites } from "../register/search.js";
import { siteFacts, siteRows } from "../register/site-rows.js";
import { tagFilter } from "../register/tags.js";
import { offered, pick, pickedPipes } from "./draft.js";
import { editVisit } from "./visit-dialog.js";

/** @import { Draft } from "./draft.js" */

/** @type {(keyof PlaceRequest)[]} */
const RULES = ["due", "window", "windows", "skills", "crew", "after", "max_hold_minutes"];

/**
 * @param {Draft} draft
 * @param {DayForm["filter"]} [initial]
 */
export function siteList(draft, initial) {
  /** @type {ReturnType<typeof siteRows>} */
  const rows = siteRows((site) => line(draft, site, rows.element));
  const filter = () => {
    rows.rewind();
    draw();
  };
  const search = searchBox("Search sites", filter);
  search.value = initial?.search ?? "";
  const kinds = [...VISIT_KINDS, "pipe"].map((kind) => /** @type {[string, string]} */ ([kind, label(kind)]));
  const kind = select([["", "All kinds"], ...kinds], "", {
    "aria-label": "Kind",
    onchange: () => draft.set({ kind: kind.value }),
  });
  // A new function each time, so that the store sees a change.
  const applyTags = () => draft.set({ hasTags: (site) => tags.test(site) });
  const tags = tagFilter(draft.state.sites, applyTags, initial?.tags);
  const onlyPicked = h("input", { type: "checkbox", oninput: filter });
  const [tally, tools, pipes] = [h("span"), h("div", "row"), h("small")];

  function draw() {
    const { sites, picked } = draft.state;
    const listed = onlyPicked.checked ? sites.filter(({ id }) => picked.has(id)) : offered(draft.state);
    const found = searchSites(listed, search.value);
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
    value: () => ({ kind: draft.state.kind, search: search.value, tags: tags.value() }),
  };
}

/**
 * @param {Draft} draft
 * @param {Site} site
 * @param {HTMLElement} list
 */
function line(draft, site, list) {
  const checked = draft.state.picked.has(site.id);
  const visit = checked ? draft.state.places.get(site.id) : undefined;
  const hasRules = RULES.some((name) => visit?.[name]) || (visit?.lat == null && visit?.service_minutes != null);
  const marks = [
    ...(visit?.priority ? [h("span", visit.priority === "urgent" ? "tag danger" : "tag", label(visit.priority))] : []),
    ...(hasRules ? [h("span", "tag info", "Own rules")] : []),
  ];
  const title = `Rules of ${isolate(site.id)}`;
  const edit = () => editVisit(draft, site, () => findKey(list, title)?.focus());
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

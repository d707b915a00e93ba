// The register as a list: its search and filters, and a row for each site to pick or to open.

import { isSampled } from "../api/sites.js";
import { frequencyText, hasFrequency } from "../fields/frequency.js";
import { button, searchBox, select } from "../lib/controls.js";
import { bdi, fill, h, isolate } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { count, label } from "../lib/words.js";
import { KEY_GAPS, keyGap } from "./keys.js";
import { pickedActions } from "./picked.js";
import { searchSites } from "./search.js";
import { POINT_KINDS } from "./site-form.js";
import { siteFacts, siteRows } from "./site-rows.js";
import { tagFilter, tagTest } from "./tags.js";

/** @import { Register } from "./state.js" */

/** @type {[string, string][]} */
const KINDS = [["", "All kinds"]];
for (const kind of [...POINT_KINDS, "pipe"]) KINDS.push([kind, label(kind)]);
for (const [gap, { filter }] of Object.entries(KEY_GAPS)) KINDS.push([gap, filter]);
const NO_FREQUENCY = "no_frequency";
KINDS.push([NO_FREQUENCY, "Sites with no frequency"]);

/**
 * @param {Register} register
 * @param {(site: Site) => unknown} open
 */
export function registerList(register, open) {
  const search = searchBox("Search sites", filterAnew);
  const kinds = select(KINDS, "", { "aria-label": "Kind", onchange: () => register.set({ kind: kinds.value }) });
  const tags = tagFilter([], filterAnew);
  const [total, tools] = [h("span", { class: "grow muted", role: "status" }), h("span", "row")];
  const rows = siteRows(row);

  function filter() {
    const { sites, kind } = register.state;
    const isOfKind = (/** @type {Site} */ site) =>
      kind === NO_FREQUENCY
        ? isSampled(site) && !hasFrequency(site)
        : [site.kind ?? "other", keyGap(site, register.state)].some((each) => each === kind);
    const hasTags = tagTest(tags.value());
    const passing = sites.filter((site) => (!kind || isOfKind(site)) && hasTags(site));
    register.set({ found: [...searchSites(passing, search.value)] });
  }

  function filterAnew() {
    rows.rewind();
    filter();
  }

  /** @param {Site} site */
  function row(site) {
    const { picked, opened } = register.state;
    const gap = keyGap(site, register.state);
    const facts = siteFacts(gap ? { ...site, kind: null } : site);
    return h(
      "div",
      { class: "item site-row", "aria-current": site.id === opened },
      h("input", {
        type: "checkbox",
        checked: picked.has(site.id),
        "aria-label": `Pick ${isolate(site.id)}`,
        "data-key": `pick ${site.id}`,
        onchange: () => register.pick([site], !picked.has(site.id)),
      }),
      h(
        "button",
        { type: "button", class: "row grow", "data-key": `site ${site.id}`, onclick: () => open(site) },
        facts,
        hasFrequency(site) && h("span", "tag info", frequencyText(site)),
        !gap &&
          site.key_center &&
          h("span", "tag clip key", h("span", "unseen", "Key center "), icon("key"), bdi(site.key_center)),
        gap && h("span", `tag ${gap === "no_key" ? "warning" : "danger"}`, KEY_GAPS[gap].tag),
      ),
    );
  }

  register.watch(["sites"], ({ sites }) => {
    tags.offer(sites);
    filter();
  });
  register.watch(["kind"], ({ kind }) => {
    kinds.value = kind;
    filterAnew();
  });
  register.watch(["found", "picked", "opened"], ({ sites, found, picked }) => {
    const some = found.length < sites.length ? `${found.length.toLocaleString("en")} of ` : "";
    const text = some + count(sites.length, "site");
    if (total.textContent !== text) total.textContent = text;
    const pickAll = () => register.pick(found, true);
    fill(
      tools,
      button(`Pick ${count(found.length, "site")}`, pickAll, {
        look: "link",
        "data-key": "all",
        disabled: !found.length,
      }),
      picked.size > 0 && button("Clear", () => register.set({ picked: new Set() }), { look: "link" }),
    );
    rows.draw(found);
  });
  return [
    h("div", "row", search, kinds),
    tags.element,
    h("div", "row", total, tools),
    pickedActions(register),
    rows.element,
  ];
}

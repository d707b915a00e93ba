// The register as a list from which a day's visits are picked.

import { pipesText } from "../day/pipes.js";
import { lengthTag } from "../day/stops.js";
import { button, searchBox, select } from "../lib/controls.js";
import { bdi, fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { VISIT_KINDS, count, label, matcher } from "../lib/words.js";
import { offered, pick, pickedPipes } from "./draft.js";

/** @import { Draft } from "./draft.js" */

const BATCH = 200;

/** @param {Draft} draft */
export function siteList(draft) {
  let shown = BATCH;
  const filter = () => {
    shown = BATCH;
    draw();
  };
  const search = searchBox("Search sites", filter);
  const kinds = [...VISIT_KINDS, "pipe"].map((kind) => /** @type {[string, string]} */ ([kind, label(kind)]));
  const kind = select([["", "All kinds"], ...kinds], "", {
    "aria-label": "Kind",
    onchange: () => draft.set({ kind: kind.value }),
  });
  const [tools, pipes] = [h("div", "row"), h("small")];
  const list = h("div", "site-list");

  function draw() {
    const { sites, picked } = draft.state;
    const found = offered(draft.state).filter(matcher(search.value));
    fill(
      tools,
      h("span", "grow muted", `${picked.size.toLocaleString("en")} picked`),
      button(`Pick ${count(found.length, "site")}`, () => pick(draft, found, true), {
        look: "link",
        "data-key": "all",
        disabled: !found.length,
      }),
      button("Clear", () => pick(draft, sites, false), { look: "link", disabled: !picked.size }),
    );
    const among = pipesText(pickedPipes(draft.state));
    fill(pipes, among && `Among them ${among}`);
    const showMore = () => {
      shown += BATCH;
      draw();
    };
    fill(
      list,
      found.slice(0, shown).map((site) => line(draft, site)),
      found.length > shown && button("Show more", showMore),
      !found.length && empty("No site matches."),
    );
  }

  draft.watch(["sites", "picked"], draw);
  draft.watch(["kind"], (state) => {
    kind.value = state.kind;
    filter();
  });
  return [h("div", "row", search, kind), h("div", {}, tools, pipes), list];
}

/**
 * @param {Draft} draft
 * @param {Site} site
 */
function line(draft, site) {
  const checked = draft.state.picked.has(site.id);
  return h(
    "label",
    "item",
    h("input", {
      type: "checkbox",
      checked,
      "data-key": `site ${site.id}`,
      onchange: () => pick(draft, [site], !checked),
    }),
    h("b", {}, bdi(site.id)),
    h("span", { class: "grow clip", title: site.name }, bdi(site.name ?? "")),
    site.one_way && h("span", "tag", "One way"),
    lengthTag(site),
    site.kind && h("span", "tag", label(site.kind)),
  );
}

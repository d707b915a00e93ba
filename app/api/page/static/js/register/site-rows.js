// A long list of sites, drawn a batch at a time. It is one stop for the Tab key.

import { lengthTag } from "../day/stops.js";
import { button } from "../lib/controls.js";
import { bdi, fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { roveFocus } from "../lib/roving.js";
import { label } from "../lib/words.js";

const BATCH = 200;

/** @param {(site: Site) => HTMLElement} row */
export function siteRows(row) {
  const element = h("div", "site-list");
  const settleFocus = roveFocus(element, ":scope > :not(.blank)", "input, button");
  let shown = BATCH;

  /** @param {Site[]} sites */
  function draw(sites) {
    function showMore() {
      const first = shown;
      shown += BATCH;
      draw(sites);
      element.children[first].querySelector("input")?.focus({ preventScroll: true });
    }
    fill(
      element,
      sites.slice(0, shown).map(row),
      sites.length > shown && h("div", "more", button("Show more", showMore)),
      !sites.length && empty("No site matches."),
    );
    settleFocus();
  }

  /** Goes back to the first batch, for a new search. `draw` must follow. */
  function rewind() {
    shown = BATCH;
    element.scrollTop = 0;
  }

  return { element, draw, rewind };
}

/** What a row says of a site. @param {Site} site */
export const siteFacts = (site) => [
  h("b", { class: "clip", title: site.id }, bdi(site.id)),
  h("span", { class: "grow clip", title: site.name }, bdi(site.name ?? "")),
  site.one_way && h("span", "tag", "One way"),
  lengthTag(site),
  site.kind && h("span", "tag", label(site.kind)),
];

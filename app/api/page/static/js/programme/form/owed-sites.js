// The picked sites of a new programme, counted by their frequency.

import { button } from "../../lib/controls.js";
import { fill, findKey, h } from "../../lib/dom.js";
import { compare, count } from "../../lib/words.js";
import { askFrequency, dateRulesText, owedText } from "./frequencies.js";

/**
 * @param {import("../../start/draft.js").Draft} draft
 * @param {() => Site[]} listed What the list of sites shows.
 */
export function owedSites(draft, listed) {
  const groups = h("ul", "form-lines");
  const changeListed = button("", () => askFrequency(draft, pickedOf(listed())), {
    look: "link",
    "data-key": "listed",
  });
  /** @param {Site[]} sites */
  const pickedOf = (sites) => sites.filter(({ id }) => draft.state.picked.has(id));

  /** @param {[string, Site[]]} group */
  function line([text, sites]) {
    const refocus = () => (findKey(groups, text) ?? groups.querySelector("button"))?.focus();
    const number = count(sites.length, "site");
    return h(
      "li",
      "row",
      h("span", "grow", h("b", {}, number), ` ${text}`),
      button("Change", () => askFrequency(draft, sites, refocus), {
        look: "small",
        "aria-label": `Change ${number} ${text}`,
        "data-key": text,
      }),
    );
  }

  draft.watch(["sites", "picked", "places"], ({ sites, places }) => {
    /** @type {Map<string, Site[]>} */
    const byText = new Map();
    for (const site of pickedOf(sites)) {
      const text = [owedText(draft, site).toLowerCase(), dateRulesText(places.get(site.id))].filter(Boolean).join(", ");
      if (!byText.get(text)?.push(site)) byText.set(text, [site]);
    }
    const lines = [...byText].sort(([one], [other]) => compare(one, other)).map(line);
    fill(groups, lines.length ? lines : h("li", "muted", "None is picked. Pick them in the list or on the map."));
  });

  /** To be called when the list shows other sites. */
  function update() {
    const number = pickedOf(listed()).length;
    changeListed.hidden = !number || number === draft.state.picked.size;
    fill(changeListed, `Change the ${count(number, "picked site")} in the list`);
  }
  draft.watch(["sites", "picked", "kind", "hasTags"], update);
  return { element: h("div", "stack tight", groups, h("div", "row", changeListed)), update };
}

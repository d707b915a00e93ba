// What the register holds and what it lacks, shown while no site is open.

import { fill, h } from "../lib/dom.js";
import { label } from "../lib/words.js";
import { KEY_GAPS, keyGap } from "./keys.js";
import { POINT_KINDS } from "./site-form.js";

/** @import { Register } from "./state.js" */

/**
 * @param {Register} register
 * @param {HTMLElement} invitation Shown in its place while the register is empty.
 */
export function overview(register, invitation) {
  const element = h("section", { class: "site-overview stack", "aria-label": "Overview" });
  register.watch(["sites", "kind"], (state) => {
    /** @type {(kind: string, text: string, test: (site: Site) => boolean, tone?: string) => HTMLElement | false} */
    function line(kind, text, test, tone = "") {
      const number = state.sites.filter(test).length;
      const isChosen = state.kind === kind;
      const onclick = () => register.set({ kind: isChosen ? "" : kind });
      return (
        number > 0 &&
        h(
          "button",
          { type: "button", class: "item", "aria-current": isChosen, "data-key": kind, onclick },
          h("span", "grow", text),
          h("span", `tag ${tone}`, number.toLocaleString("en")),
        )
      );
    }
    const gaps = Object.entries(KEY_GAPS)
      .map(([gap, { filter }]) => line(gap, filter, (site) => keyGap(site, state) === gap, "warning"))
      .filter(Boolean);
    const kinds = [...POINT_KINDS, "pipe"].map((kind) =>
      line(kind, label(kind), (site) => (site.kind ?? "other") === kind),
    );
    if (!state.sites.length) return fill(element, invitation);
    fill(
      element,
      gaps.length > 0 && [
        h("h2", {}, "Keys to settle"),
        h("div", "items", gaps),
        h("small", {}, "These are dashed on the map."),
      ],
      h("h2", {}, "In the register"),
      h("div", "items", kinds),
      h("p", "muted", "Choose a site in the list or on the map to edit it. Pick several to change them together."),
    );
  });
  return element;
}

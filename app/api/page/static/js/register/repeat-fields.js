// The sites that are sampled with one whose sample has failed.

import { isSampled } from "../api/sites.js";
import { rowList } from "../fields/rows.js";
import { idSuggestions, suggesting } from "../fields/suggesting.js";
import { bdi, fill, h } from "../lib/dom.js";
import { searched } from "../lib/words.js";

const MAX_REPEATS = 100;

/**
 * @param {import("./state.js").Register} register
 * @param {Partial<Site>} site If it has a place, the sites nearest to it are suggested first.
 */
export function repeatFields(register, site) {
  /** @param {Site} other */
  const away = (other) => (site.lat == null ? 0 : L.latLng(other.lat, other.lon).distanceTo([site.lat, site.lon ?? 0]));
  /** @type {Site[] | undefined} */
  let nearest;
  /** @param {string} typed */
  function suggestions(typed) {
    nearest ??= register.state.sites
      .filter((other) => isSampled(other) && other.id !== site.id)
      .sort((one, other) => away(one) - away(other));
    return idSuggestions(searched(nearest, typed));
  }

  function row(given = "") {
    const { input, list } = suggesting(
      { value: given, maxlength: 200, placeholder: "Its id", "aria-label": "Id of the site" },
      suggestions,
    );
    const name = h("small", "clip");
    const value = () => (input.value === given ? given : input.value.trim());
    function explain() {
      const found = register.state.byId.get(value());
      fill(name, value() && (found ? bdi(found.name ?? "") : "Not in the register"));
    }
    explain();
    return { element: h("div", { class: "field", oninput: explain }, input, list, name), value };
  }

  const list = rowList(site.repeats ?? [], row, { noun: "repeat site", most: MAX_REPEATS });
  const hint = h(
    "small",
    {},
    "Repeat sites are sampled too after a sample has failed, such as upstream and downstream.",
  );
  return {
    element: h("div", "stack tight", hint, list.element),
    value() {
      const ids = [...new Set(list.value().filter(Boolean))];
      return ids.length ? ids : null;
    },
  };
}

// The dates and the site whose samples are listed.

import { findSites } from "../api/sites.js";
import { button, field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";

/** @import { SampleFilter } from "../api/samples.js" */

const TYPING_MS = 250;
const SUGGESTIONS = 12;

/**
 * @param {SampleFilter | undefined} initial
 * @param {() => unknown} onChange
 * @param {AbortSignal} signal
 */
export function sampleFilter(initial, onChange, signal) {
  /** @param {string} [value] */
  const date = (value) => h("input", { type: "date", min: "1970-01-01", max: "2999-12-31", value });
  const [from, to] = [date(initial?.from), date(initial?.to)];
  const suggestions = h("datalist", { id: "sample-sites" });
  const site = h("input", {
    dir: "auto",
    list: suggestions.id,
    maxlength: 200,
    placeholder: "Any",
    value: initial?.site,
  });
  let timer = 0;

  /** Names lead to their ids. The filter works without, so a failure is not worth a notice. */
  async function suggest() {
    const found = await findSites({ q: site.value, limit: SUGGESTIONS }, signal).catch(() => ({ sites: [] }));
    fill(
      suggestions,
      found.sites.map(({ id, name }) => h("option", { value: id }, name)),
    );
  }

  /** @param {Event} event */
  function typed({ target }) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (signal.aborted) return;
      if (target === site) void suggest();
      // A year is the year 2 while its first digit is typed.
      if (from.validity.valid && to.validity.valid) onChange();
    }, TYPING_MS);
  }

  function clear() {
    from.value = to.value = site.value = "";
    return onChange();
  }

  const fields = [field("From", from), field("To", to), field("Site id", site)];
  return {
    element: h(
      "div",
      { class: "sample-filter", role: "search", oninput: typed },
      fields,
      suggestions,
      button("Show all", clear),
    ),
    /** @returns {SampleFilter} */
    value: () => ({ from: from.value, to: to.value, site: site.value.trim() }),
    /** @param {string} id */
    chooseSite(id) {
      site.value = id;
      site.focus();
      return onChange();
    },
  };
}

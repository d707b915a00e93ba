// The samples that were reported, the newest first, and their export.

import { downloadSamples, listSamples } from "../api/samples.js";
import { officeBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { newestAnswer, pager } from "../lib/paging.js";
import { count } from "../lib/words.js";
import { sampleFilter } from "./filter.js";
import { sampleTable } from "./table.js";

const PAGE = 50;
const FORMATS = /** @type {const} */ (["csv", "xlsx"]);

/** @param {import("../frame.js").Context} context */
export async function samplesScreen({ caller, signal }) {
  document.title = "Samples · Wellround";
  const [total, list] = [h("span", { class: "muted", role: "status" }), h("div")];
  // Kept with this step of the history, so that it outlasts a reload and a look at a day.
  const kept = history.state?.samples;
  const filter = sampleFilter(kept?.filter, () => load(0), signal);
  const exports = FORMATS.map((format) =>
    button(`Export ${format.toUpperCase()}`, () => downloadSamples(filter.value(), format), { icon: "download" }),
  );
  const read = newestAnswer(list, signal, () => (total.textContent = ""));

  /** @param {number} skipped How many newer samples come before the page. */
  function load(skipped) {
    history.replaceState({ samples: { filter: filter.value(), skipped } }, "");
    return read(() => newestFirst(filter.value(), skipped, signal), show);
  }

  /** @param {Awaited<ReturnType<typeof newestFirst>>} page */
  function show(page) {
    const isFiltered = Object.values(filter.value()).some(Boolean);
    const none = isFiltered
      ? "No sample was reported for these dates and this site. A site is found by its exact id."
      : "No samples yet. A visit is listed here once it is reported as done.";
    total.textContent = count(page.total, "sample");
    for (const each of exports) each.disabled = !page.total;
    const table = page.total ? sampleTable(page.samples, filter.chooseSite) : h("div", "card", empty(none));
    fill(list, h("div", "stack", table, page.total > PAGE && pager({ ...page, size: PAGE }, load, ["Newer", "Older"])));
  }

  await load(kept?.skipped ?? 0);
  const heading = h("div", "listing-head", h("h1", {}, "Samples"), total, h("div", "buttons", exports));
  return h("div", {}, officeBar(caller), h("main", "stack listing-page wide", heading, filter.element, list));
}

/**
 * The service lists the oldest first, so pages are counted from its end.
 * @param {import("../api/samples.js").SampleFilter} filter
 * @param {number} wanted How many to skip. None, if there are no longer that many.
 * @param {AbortSignal} signal
 */
async function newestFirst(filter, wanted, signal) {
  const first = await listSamples({ ...filter, limit: PAGE }, signal);
  const skipped = wanted < first.total ? wanted : 0;
  const end = first.total - skipped;
  const page = end > PAGE ? await listSamples({ ...filter, limit: PAGE, offset: end - PAGE }, signal) : first;
  return { samples: page.samples.slice(0, end).reverse(), total: first.total, skipped };
}

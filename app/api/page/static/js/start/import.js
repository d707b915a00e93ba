// Importing a site file: a dry run shows how it was read, options correct that, and only then is it stored.

import { ApiError } from "../api/http.js";
import { importSites } from "../api/sites.js";
import { button } from "../lib/controls.js";
import { cancelOr, modal } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { loading, notice, problem } from "../lib/notices.js";
import { count, label } from "../lib/words.js";
import { ImportOptions } from "./import-options.js";

const SHOWN_SITES = 6;
const SHOWN_REJECTED = 200;

/**
 * @param {File} file
 * @param {(result: SiteImport) => unknown} onImported
 */
export function openImport(file, onImported) {
  const options = new ImportOptions(preview);
  const result = h("div", "stack");
  const confirm = button("Import", store, { look: "primary", disabled: true });
  const dialog = modal(
    "import",
    ["Import ", bdi(file.name)],
    h("div", "import-body", result, options.element),
    cancelOr(confirm),
  );
  let reading = new AbortController();

  async function preview() {
    reading.abort();
    const { signal } = (reading = new AbortController());
    confirm.disabled = true;
    fill(result, loading("Reading the file…"));
    try {
      const read = await importSites(file, { ...options.values, dry_run: true }, signal);
      fill(result, report(read));
      options.show(read, []);
      confirm.disabled = !read.sites.length;
      fill(confirm, `Import ${count(read.imported, "site")}`);
    } catch (error) {
      if (signal.aborted) return;
      fill(result, problem(error));
      if (error instanceof ApiError) options.show(error.problem, error.faults);
    }
  }

  async function store() {
    try {
      await onImported(await importSites(file, options.values));
      dialog.close();
    } catch (error) {
      fill(result, problem(error));
    }
  }

  void preview();
}

/** @param {SiteImport} read */
function report(read) {
  const summary = `${read.created} new, ${read.updated} changed, ${read.unchanged} as in the register`;
  const columns = Object.entries(read.columns).map(([role, header]) =>
    h("li", {}, h("small", {}, `${label(role)}:`), " ", bdi(header)),
  );
  return [
    h("p", {}, h("b", {}, count(read.imported, "site")), `: ${summary}. Nothing is stored yet.`),
    ...read.warnings.map((warning) => notice("warning", warning)),
    section("Columns used", h("ul", "chips", columns)),
    read.sites.length > 0 && section("First sites", siteTable(read.sites.slice(0, SHOWN_SITES))),
    read.rejected.length > 0 && section(count(read.rejected.length, "rejected row"), rejectedList(read.rejected)),
  ];
}

/**
 * @param {string} title
 * @param {HTMLElement} content
 */
const section = (title, content) =>
  h("section", { class: "stack tight", "aria-label": title }, h("h3", {}, title), content);

/** @param {Site[]} sites */
function siteTable(sites) {
  const head = ["Id", "Name", "Kind", "Latitude", "Longitude"].map((text) => h("th", {}, text));
  const rows = sites.map(({ id, name, kind, lat, lon }) => {
    const cells = [id, name ?? "", label(kind ?? ""), lat.toFixed(5), lon.toFixed(5)];
    return h(
      "tr",
      {},
      cells.map((text) => h("td", {}, bdi(text))),
    );
  });
  return h("div", "framed", h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows)));
}

/** @param {SiteImport["rejected"]} rejected */
function rejectedList(rejected) {
  const lines = rejected
    .slice(0, SHOWN_REJECTED)
    .map(({ row, message }) => h("li", {}, h("b", {}, `Row ${row}`), h("span", {}, message)));
  const more = rejected.length - lines.length;
  return h("ul", { class: "rejected framed", tabindex: 0 }, lines, more > 0 && h("li", {}, `… and ${more} more`));
}

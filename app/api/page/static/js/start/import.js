// Importing a site file: a dry run shows how it was read, options correct that, and only then is it stored.

import { ApiError } from "../api/http.js";
import { importSites } from "../api/sites.js";
import { endText, isPipe, pipesText } from "../day/pipes.js";
import { frequencyTally, frequencyText, hasFrequency } from "../fields/frequency.js";
import { button } from "../lib/controls.js";
import { cancelOr, modal } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { empty, loading, notice, problem, toast } from "../lib/notices.js";
import { count, distance, label } from "../lib/words.js";
import { ImportOptions } from "./import-options.js";

const SHOWN_SITES = 6;
const SHOWN_REJECTED = 200;

/** @typedef {Record<string, (site: Site) => string | null | undefined>} Columns */

/** @type {Columns} */
const SITE_COLUMNS = {
  Id: ({ id }) => id,
  Name: ({ name }) => name,
  Kind: ({ kind }) => kind && label(kind),
  Latitude: ({ lat }) => lat.toFixed(5),
  Longitude: ({ lon }) => lon.toFixed(5),
};

/** @type {Columns} */
const PIPE_COLUMNS = {
  Id: SITE_COLUMNS.Id,
  Name: SITE_COLUMNS.Name,
  From: ({ from }) => from && endText(from),
  To: ({ to }) => to && endText(to),
  Length: ({ length_m }) => distance(length_m ?? 0),
};

/**
 * The ways in which a screen takes a site file. `chooser` goes anywhere in it, and `dropping` are its root's handlers.
 * @param {(result: SiteImport) => unknown} onImported
 */
export function siteImporter(onImported) {
  /** @param {File | undefined} file */
  const open = (file) =>
    file &&
    openImport(file, async (result) => {
      await onImported(result);
      toast(`Imported ${count(result.imported, "site")}.`);
    });
  const chooser = h("input", {
    type: "file",
    hidden: true,
    onchange() {
      open(chooser.files?.[0]);
      chooser.value = "";
    },
  });
  const importButton = (look = "") => button("Import a site file", () => chooser.click(), { icon: "upload", look });
  return {
    chooser,
    button: importButton,
    /** What an empty register shows. @param {HTMLElement[]} otherWays */
    invitation: (...otherWays) =>
      empty(
        h("h2", {}, "The site register is empty"),
        h(
          "p",
          {},
          "Choose a CSV, TSV, Excel, GeoJSON or EPANET (.inp) file with your sites or pipes, or drop it here.",
        ),
        h("p", {}, "You will see how it was read before anything is stored."),
        h("div", "buttons", importButton("primary"), otherWays),
      ),
    /** @type {import("../lib/dom.js").Handlers} */
    dropping: {
      ondragover: (event) => event.preventDefault(),
      ondrop(event) {
        if (!event.dataTransfer?.files.length) return;
        event.preventDefault();
        open(event.dataTransfer.files[0]);
      },
    },
  };
}

/**
 * @param {File} file
 * @param {(result: SiteImport) => unknown} onImported
 */
export function openImport(file, onImported) {
  const options = new ImportOptions(file.name, preview);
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
  const isEpanet = read.format === "epanet";
  const unit = isEpanet ? "line" : "row";
  const [pipes, points] = [read.sites.filter(isPipe), read.sites.filter((site) => !isPipe(site))];
  return [
    h("p", {}, h("b", {}, count(read.imported, "site")), `: ${summary}. Nothing is stored yet.`),
    pipes.length > 0 && h("p", {}, `Among them ${pipesText(pipes)}.`),
    read.sites.some(hasFrequency) && h("p", {}, `Frequencies: ${frequencyTally(read.sites)}.`),
    ...read.warnings.map((warning) => notice("warning", warning)),
    !isEpanet && section("Columns used", h("ul", "chips", columns)),
    pipes.length > 0 && section("First pipes", table(PIPE_COLUMNS, pipes)),
    points.length > 0 && section("First sites", table(SITE_COLUMNS, points)),
    read.rejected.length > 0 &&
      section(count(read.rejected.length, `rejected ${unit}`), rejectedList(read.rejected, unit)),
  ];
}

/**
 * @param {string} title
 * @param {HTMLElement} content
 */
const section = (title, content) =>
  h("section", { class: "stack tight", "aria-label": title }, h("h3", {}, title), content);

/** @type {(usual: Columns, sites: Site[]) => HTMLElement} */
function table(usual, sites) {
  const columns = { ...usual, ...(sites.some(hasFrequency) && { Frequency: frequencyText }) };
  const head = Object.keys(columns).map((text) => h("th", {}, text));
  const rows = sites.slice(0, SHOWN_SITES).map((site) =>
    h(
      "tr",
      {},
      Object.values(columns).map((cell) => h("td", {}, bdi(cell(site) ?? ""))),
    ),
  );
  return h(
    "div",
    { class: "framed", tabindex: 0 },
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows)),
  );
}

/** @type {(rejected: SiteImport["rejected"], unit: string) => HTMLElement} */
function rejectedList(rejected, unit) {
  const lines = rejected
    .slice(0, SHOWN_REJECTED)
    .map(({ row, message }) => h("li", {}, h("b", {}, `${label(unit)} ${row}`), h("span", {}, message)));
  const more = rejected.length - lines.length;
  return h("ul", { class: "rejected framed", tabindex: 0 }, lines, more > 0 && h("li", {}, `… and ${more} more`));
}

// The screen on which a day is put together from the site register.

import { allSites } from "../api/sites.js";
import { isPipe } from "../day/pipes.js";
import { topBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty, toast } from "../lib/notices.js";
import { Store } from "../lib/store.js";
import { count } from "../lib/words.js";
import { dayForm } from "./day-form.js";
import { openImport } from "./import.js";
import { siteList } from "./site-list.js";
import { siteMap } from "./site-map.js";

/** @import { DraftState } from "./draft.js" */

/** @param {import("../frame.js").Context} context */
export async function newDayScreen({ caller, signal }) {
  /** @type {Store<DraftState>} */
  const draft = new Store({
    sites: await allSites(signal),
    picked: new Set(),
    kind: "",
    depot: null,
    placingDepot: false,
  });
  document.title = "New day · Wellround";

  /** @param {File | undefined} file */
  const importFile = (file) =>
    file &&
    openImport(file, async (result) => {
      // A network's junctions are sites too, and would be picked along with its pipes.
      draft.set({ sites: await allSites(signal), kind: result.sites.some(isPipe) ? "pipe" : "" });
      toast(`Imported ${count(result.imported, "site")}.`);
    });
  const chooser = h("input", {
    type: "file",
    hidden: true,
    onchange() {
      importFile(chooser.files?.[0]);
      chooser.value = "";
    },
  });
  const importButton = (look = "") => button("Import a site file", () => chooser.click(), { icon: "upload", look });

  const noSites = h(
    "main",
    "no-sites",
    empty(
      h("h2", {}, "The site register is empty"),
      h("p", {}, "Choose a CSV, TSV, Excel, GeoJSON or EPANET (.inp) file with your sites or pipes, or drop it here."),
      h("p", {}, "You will see how it was read before anything is stored."),
      importButton("primary"),
    ),
  );
  const composer = h(
    "main",
    "composer",
    h(
      "section",
      { class: "sites", "aria-label": "Sites" },
      h("div", "row", h("h2", "grow", "Sites to visit"), importButton()),
      siteList(draft),
    ),
    siteMap(draft, signal),
    dayForm(draft),
  );
  const body = h("div", "screen-body");
  draft.watch(["sites"], ({ sites }) => fill(body, sites.length ? composer : noSites));

  return h(
    "div",
    {
      class: "screen",
      ondragover: (event) => event.preventDefault(),
      ondrop(event) {
        event.preventDefault();
        importFile(event.dataTransfer?.files[0]);
      },
    },
    topBar(caller, h("h1", "grow", "New day")),
    body,
    chooser,
  );
}

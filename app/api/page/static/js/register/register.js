// The screen on which the site register is kept.

import { allSites } from "../api/sites.js";
import { officeBar } from "../frame.js";
import { button, menu } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { siteImporter } from "../start/import.js";
import { Editor } from "./editor.js";
import { registerList } from "./list.js";
import { registerMap } from "./map.js";
import { overview } from "./overview.js";
import { Register } from "./state.js";

const NO_END = { site: null, lat: null, lon: null };

/** @type {Record<string, Partial<Site>>} */
const NEW_SITES = {
  "Sampling site": { kind: "household" },
  Well: { kind: "well" },
  "Key center": { kind: "key_center" },
  Depot: { kind: "depot" },
  Pipe: { kind: "pipe", from: NO_END, to: NO_END },
};

/** @param {import("../frame.js").Context} context */
export async function registerScreen({ caller, signal }) {
  const register = new Register(await allSites(signal), signal);
  signal.throwIfAborted();
  document.title = "Sites · Wellround";

  const open = (/** @type {Site} */ site) => editor.open(site);
  const list = registerList(register, open);
  const map = registerMap(register, open);
  /** @type {Editor} */
  const editor = new Editor(register, map.handles);
  const importer = siteImporter(async () => {
    await register.reload();
    map.fit();
  });
  const adders = () => Object.entries(NEW_SITES).map(([text, site]) => button(text, () => editor.add(site)));
  const heading = h("div", "row", h("h1", "grow", "Sites"), importer.button(), menu("Add", "plus", adders));
  const addFirst = button("Add a site", () => editor.add(NEW_SITES["Sampling site"]), { icon: "plus" });

  return h(
    "div",
    { class: "screen", ...importer.dropping },
    officeBar(caller),
    h(
      "main",
      "register",
      h("section", { class: "sites", "aria-label": "Sites" }, heading, ...list),
      map.element,
      editor.element,
      overview(register, importer.invitation(addFirst)),
    ),
    importer.chooser,
  );
}

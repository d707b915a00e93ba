// The screen on which a day is put together from the site register.

import { allTechnicians } from "../api/roster.js";
import { allSites } from "../api/sites.js";
import { isPipe } from "../day/pipes.js";
import { topBar } from "../frame.js";
import { fill, h } from "../lib/dom.js";
import { Store } from "../lib/store.js";
import { SITES, boardLink, go } from "../links.js";
import { dayForm } from "./day-form.js";
import { dayRequest } from "./day-request.js";
import { withOwnPlaces } from "./draft.js";
import { goneNotice, keeper, stillThere } from "./half-made.js";
import { siteImporter } from "./import.js";
import { forgetForm, keptForm } from "./kept-form.js";
import { dayMaker } from "./make-day.js";
import { siteList } from "./site-list.js";
import { siteMap } from "./site-map.js";

/** @import { DraftState } from "./draft.js" */

/** @param {import("../frame.js").Context} context */
export async function newDayScreen({ caller, signal }) {
  const [register, roster] = await Promise.all([allSites(signal), allTechnicians(signal)]);
  const kept = keptForm() ?? {};
  const sites = withOwnPlaces(register, kept);
  const { form: initial, gone } = stillThere(kept, { sites, roster });
  /** @type {Store<DraftState>} */
  const draft = new Store({
    sites,
    picked: new Set(initial.picked),
    places: new Map(initial.places?.map((place) => [place.id, place])),
    kind: initial.filter?.kind ?? "",
    hasTags: /** @type {DraftState["hasTags"]} */ (() => true),
    depot: null,
    placingDepot: false,
  });
  document.title = "New day · Wellround";

  const makeDay = dayMaker();
  /** @param {number | undefined} start */
  async function make(start) {
    const day = await makeDay(dayRequest(value(), { sites: draft.state.sites, roster }, start), initial.repeats);
    forgetForm();
    go(boardLink(day.id));
  }
  const list = siteList(draft, initial.filter);
  const form = dayForm(draft, initial, { roster, make, signal });
  /** @returns {DayForm} */
  const value = () => ({
    ...initial,
    ...form.value(),
    picked: [...draft.state.picked],
    places: [...draft.state.places.values()],
    filter: list.value(),
  });

  const importer = siteImporter(async (result) => {
    // A network's junctions are sites too, and would be picked along with its pipes.
    draft.set({ sites: withOwnPlaces(await allSites(signal), kept), kind: result.sites.some(isPipe) ? "pipe" : "" });
  });
  const composer = h(
    "main",
    "composer",
    h(
      "section",
      { class: "sites", "aria-label": "Sites" },
      h("div", "row", h("h2", "grow", "Sites to visit"), importer.button()),
      goneNotice(gone),
      list.elements,
    ),
    siteMap(draft, signal),
    form.element,
  );
  const noSites = h(
    "main",
    "no-sites",
    importer.invitation(h("a", { class: "button", href: SITES }, "Add sites by hand")),
  );
  const body = h("div", "screen-body");
  draft.watch(["sites"], (state) => fill(body, state.sites.length ? composer : noSites));
  const keeping = keeper(value);
  composer.addEventListener("input", keeping.update);
  draft.watch(["picked", "places", "kind", "hasTags", "depot"], keeping.update);

  return h(
    "div",
    { class: "screen", ...importer.dropping },
    topBar(caller, h("h1", "grow", "New day"), keeping.element),
    body,
    importer.chooser,
  );
}

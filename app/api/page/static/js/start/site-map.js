// The register as a map from which a day's visits are picked, and on which its depot is placed.

import { isSampled } from "../api/sites.js";
import { button } from "../lib/controls.js";
import { BaseMap, coordinatesOf } from "../map/base.js";
import { mark, pin } from "../map/marks.js";
import { SiteLayer, extent, onCanvas } from "../register/site-layer.js";
import { offered, pick } from "./draft.js";

/** @import { Draft } from "./draft.js" */

/**
 * @param {Draft} draft
 * @param {AbortSignal} signal
 */
export function siteMap(draft, signal) {
  const map = new BaseMap("Map of the sites", signal, onCanvas());
  const siteLayer = new SiteLayer(map.leaflet, (site) => {
    if (isSampled(site) && !draft.state.placingDepot) pick(draft, [site], !draft.state.picked.has(site.id));
  });
  const depotLayer = L.layerGroup().addTo(map.leaflet);

  const inView = () => siteLayer.inView(offered(draft.state));
  map.addControl(
    "topleft",
    button("Pick all in view", () => pick(draft, inView(), true)),
  );
  map.leaflet.on("click", ({ latlng }) => {
    if (draft.state.placingDepot) draft.set({ depot: coordinatesOf(latlng), placingDepot: false });
  });

  draft.watch(["sites"], ({ sites }) => {
    map.cover(sites.flatMap(extent));
    map.fit();
  });
  draft.watch(["sites", "kind", "hasTags", "picked"], (state) => {
    const wanted = new Set(offered(state));
    const shown = state.sites.filter(
      (site) => wanted.has(site) || state.picked.has(site.id) || site.kind === "key_center",
    );
    siteLayer.show(shown, state);
  });
  draft.watch(["depot", "placingDepot"], ({ depot, placingDepot }) => {
    map.element.classList.toggle("aiming", placingDepot);
    depotLayer.clearLayers();
    if (depot) pin([depot.lat, depot.lon], mark("depot"), { interactive: false }).addTo(depotLayer);
  });
  return map.element;
}

// The register as a map from which a day's visits are picked, and on which its depot is placed.

import { isSampled } from "../api/sites.js";
import { button } from "../lib/controls.js";
import { bdi } from "../lib/dom.js";
import { nameOf } from "../lib/words.js";
import { BaseMap, coordinatesOf } from "../map/base.js";
import { mark, pin } from "../map/marks.js";
import { pick } from "./draft.js";

/** @import { Draft } from "./draft.js" */

/**
 * @param {Draft} draft
 * @param {AbortSignal} signal
 */
export function siteMap(draft, signal) {
  // A canvas, because a register may hold tens of thousands of sites.
  const map = new BaseMap("Map of the sites", signal, { renderer: L.canvas({ tolerance: 4 }) });
  const [siteLayer, depotLayer] = [L.layerGroup().addTo(map.leaflet), L.layerGroup().addTo(map.leaflet)];
  /** @type {Map<string, L.CircleMarker>} */
  const dots = new Map();

  const inView = () => {
    const bounds = map.leaflet.getBounds();
    return draft.state.sites.filter((site) => isSampled(site) && bounds.contains([site.lat, site.lon]));
  };
  map.addControl(
    "topleft",
    button("Pick all in view", () => pick(draft, inView(), true)),
  );
  map.leaflet.on("click", ({ latlng }) => {
    if (draft.state.placingDepot) draft.set({ depot: coordinatesOf(latlng), placingDepot: false });
  });

  /** @param {Site} site */
  function dot(site) {
    const marker = L.circleMarker([site.lat, site.lon], { radius: 5, weight: 1.5, fillOpacity: 1 });
    dots.set(site.id, marker);
    return marker.on("click", () => draft.state.placingDepot || pick(draft, [site], !draft.state.picked.has(site.id)));
  }

  draft.watch(["sites"], ({ sites }) => {
    siteLayer.clearLayers();
    dots.clear();
    for (const site of sites.filter(({ kind }) => kind !== "depot")) {
      /** @type {L.Layer} */
      const marker = isSampled(site) ? dot(site) : pin([site.lat, site.lon], mark("key_center"));
      marker.bindTooltip(() => bdi(nameOf(site))).addTo(siteLayer);
    }
    map.cover(sites.map((site) => [site.lat, site.lon]));
    map.fit();
  });
  draft.watch(["sites", "picked"], ({ picked }) => {
    const theme = getComputedStyle(document.body);
    const [accent, surface, muted] = ["--accent", "--surface", "--muted"].map((name) => theme.getPropertyValue(name));
    for (const [id, marker] of dots) {
      marker.setStyle(picked.has(id) ? { color: accent, fillColor: accent } : { color: muted, fillColor: surface });
    }
  });
  draft.watch(["depot", "placingDepot"], ({ depot, placingDepot }) => {
    map.element.classList.toggle("aiming", placingDepot);
    depotLayer.clearLayers();
    if (depot) pin([depot.lat, depot.lon], mark("depot"), { interactive: false }).addTo(depotLayer);
  });
  return map.element;
}

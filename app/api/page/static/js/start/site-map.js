// The register as a map from which a day's visits are picked, and on which its depot is placed.

import { isSampled } from "../api/sites.js";
import { isPipe } from "../day/pipes.js";
import { button } from "../lib/controls.js";
import { bdi, h } from "../lib/dom.js";
import { distance, nameOf } from "../lib/words.js";
import { BaseMap, coordinatesOf } from "../map/base.js";
import { course } from "../map/course.js";
import { mark, pin } from "../map/marks.js";
import { offered, pick } from "./draft.js";

/** @import { Draft } from "./draft.js" */

/**
 * @param {Draft} draft
 * @param {AbortSignal} signal
 */
export function siteMap(draft, signal) {
  // A canvas, because a register may hold tens of thousands of sites.
  const map = new BaseMap("Map of the sites", signal, { renderer: L.canvas({ tolerance: 4 }) });
  const [siteLayer, depotLayer] = [L.layerGroup().addTo(map.leaflet), L.layerGroup().addTo(map.leaflet)];
  /** A line for each pipe, and a dot for each other site that can be picked. @type {Map<string, L.Path>} */
  const shapes = new Map();

  const inView = () => {
    const bounds = map.leaflet.getBounds();
    return offered(draft.state).filter((site) => extent(site).every((point) => bounds.contains(point)));
  };
  map.addControl(
    "topleft",
    button("Pick all in view", () => pick(draft, inView(), true)),
  );
  map.leaflet.on("click", ({ latlng }) => {
    if (draft.state.placingDepot) draft.set({ depot: coordinatesOf(latlng), placingDepot: false });
  });

  /** @type {(site: Site, isJunction: boolean) => L.Path} */
  function shape(site, isJunction) {
    const path = isPipe(site)
      ? L.polyline(course(site))
      : L.circleMarker([site.lat, site.lon], { radius: isJunction ? 2.5 : 5, weight: 1.5, fillOpacity: 1 });
    shapes.set(site.id, path);
    return path.on("click", () => draft.state.placingDepot || pick(draft, [site], !draft.state.picked.has(site.id)));
  }

  draft.watch(["sites", "kind", "hasTags"], (state) => {
    siteLayer.clearLayers();
    shapes.clear();
    const ends = new Set(state.sites.flatMap(({ from, to }) => [from?.site, to?.site]));
    const wanted = new Set(offered(state));
    const shown = state.sites.filter(
      (site) => wanted.has(site) || state.picked.has(site.id) || site.kind === "key_center",
    );
    // Pipes first, so that they lie under the sites at their ends.
    for (const site of shown.sort((one, other) => Number(isPipe(other)) - Number(isPipe(one)))) {
      /** @type {L.Layer} */
      const layer = isSampled(site)
        ? shape(site, site.kind === "other" && ends.has(site.id))
        : pin([site.lat, site.lon], mark("key_center"));
      layer.bindTooltip(() => tip(site), { sticky: isPipe(site) }).addTo(siteLayer);
    }
  });
  draft.watch(["sites"], ({ sites }) => {
    map.cover(sites.flatMap(extent));
    map.fit();
  });
  draft.watch(["sites", "kind", "hasTags", "picked"], ({ picked }) => {
    const theme = getComputedStyle(document.body);
    const [accent, surface, muted] = ["--accent", "--surface", "--muted"].map((name) => theme.getPropertyValue(name));
    for (const [id, path] of shapes) {
      const isPicked = picked.has(id);
      const width = path instanceof L.Polyline && { weight: isPicked ? 4.5 : 1.5 };
      path.setStyle({ color: isPicked ? accent : muted, fillColor: isPicked ? accent : surface, ...width });
    }
  });
  draft.watch(["depot", "placingDepot"], ({ depot, placingDepot }) => {
    map.element.classList.toggle("aiming", placingDepot);
    depotLayer.clearLayers();
    if (depot) pin([depot.lat, depot.lon], mark("depot"), { interactive: false }).addTo(depotLayer);
  });
  return map.element;
}

/** @type {(site: Site) => L.LatLngTuple[]} */
const extent = (site) => (isPipe(site) ? course(site) : [[site.lat, site.lon]]);

/** @param {Site} site */
const tip = (site) => h("span", {}, bdi(nameOf(site)), site.length_m != null && `, ${distance(site.length_m)}`);

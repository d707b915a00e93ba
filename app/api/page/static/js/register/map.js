// The register on a map, where a click opens a site or picks it.

import { button } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { BaseMap, coordinatesOf } from "../map/base.js";
import { Handles } from "./handles.js";
import { keyGap } from "./keys.js";
import { SiteLayer, extent, onCanvas } from "./site-layer.js";

/** @import { Register } from "./state.js" */

/**
 * @param {Register} register
 * @param {(site: Site) => unknown} open
 */
export function registerMap(register, open) {
  const map = new BaseMap("Map of the sites", register.signal, { ...onCanvas(), boxZoom: false });
  const handles = new Handles(map);
  let isPicking = false;

  const layer = new SiteLayer(map.leaflet, (site, event) => {
    // The map would take the same click for the next point of a pipe.
    L.DomEvent.stopPropagation(event);
    if (handles.place(coordinatesOf(event.latlng), site)) return;
    const { shiftKey, ctrlKey, metaKey } = event.originalEvent;
    if (isPicking || shiftKey || ctrlKey || metaKey) register.pick([site], !register.state.picked.has(site.id));
    else open(site);
  });
  const toggle = () => (picker.ariaPressed = String((isPicking = !isPicking)));
  const picker = button("Pick by clicking", toggle, { "aria-pressed": false });
  const pickInView = () => register.pick(layer.inView(register.state.found), true);
  map.addControl("topleft", h("div", "joined", picker, button("Pick all in view", pickInView)));

  register.watch(["found"], ({ found }) => map.cover(found.flatMap(extent)));
  register.watch(["found", "picked"], (state) => {
    const { sites, found, picked } = state;
    const listed = new Set(found);
    // Key centers stay in view, since wells are given the nearest.
    const shown = sites.filter((site) => listed.has(site) || picked.has(site.id) || site.kind === "key_center");
    layer.show(shown, state, (site) => keyGap(site, state));
  });
  return { element: map.element, handles, fit: () => map.fit() };
}

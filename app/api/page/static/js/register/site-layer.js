// Sites of the register on a map: a line for a pipe, a mark for a depot or a key center, and a dot for the rest.

import { isPipe } from "../day/pipes.js";
import { bdi, h } from "../lib/dom.js";
import { distance, nameOf } from "../lib/words.js";
import { course } from "../map/course.js";
import { mark, pin } from "../map/marks.js";

/** For the map's options: a canvas, because a register may hold tens of thousands of sites. */
export const onCanvas = () => ({ renderer: L.canvas({ tolerance: 4 }) });

/** @type {(site: Site) => L.LatLngTuple[]} */
export const extent = (site) => (isPipe(site) ? course(site) : [[site.lat, site.lon]]);

export class SiteLayer {
  /** @type {Map<Site, L.Path | L.Marker>} */
  #shapes = new Map();
  #map;
  #onClick;

  /**
   * @param {L.Map} map
   * @param {(site: Site, event: L.LeafletMouseEvent) => unknown} onClick
   */
  constructor(map, onClick) {
    this.#map = map;
    this.#onClick = onClick;
  }

  /**
   * Adds and removes only what differs from the last time. `paint` must follow.
   * @param {Site[]} sites
   * @param {Site[]} register Tells which sites are the junctions of pipes.
   */
  show(sites, register) {
    const wanted = new Set(sites);
    for (const [site, shape] of this.#shapes) {
      if (wanted.has(site)) continue;
      shape.remove();
      this.#shapes.delete(site);
    }
    const ends = new Set(register.flatMap(({ from, to }) => [from?.site, to?.site]));
    for (const site of sites.filter((each) => !this.#shapes.has(each))) {
      const shape = shapeFor(site, site.kind === "other" && ends.has(site.id));
      shape.bindTooltip(() => tip(site), { sticky: isPipe(site) });
      shape.on("click", (event) => this.#onClick(site, event)).addTo(this.#map);
      // Under the sites at its ends.
      if (shape instanceof L.Polyline) shape.bringToBack();
      this.#shapes.set(site, shape);
    }
  }

  /**
   * @param {Set<string>} picked
   * @param {(site: Site) => unknown} [needsCare] Such a site has a dashed outline.
   */
  paint(picked, needsCare) {
    const theme = getComputedStyle(document.body);
    const names = ["--accent", "--surface", "--muted", "--danger"];
    const [accent, surface, muted, danger] = names.map((name) => theme.getPropertyValue(name));
    for (const [site, shape] of this.#shapes) {
      const [isPicked, isDashed] = [picked.has(site.id), needsCare?.(site)];
      if (shape instanceof L.Marker) shape.getElement()?.classList.toggle("picked", isPicked);
      else {
        shape.setStyle({
          color: isDashed ? danger : isPicked ? accent : muted,
          fillColor: isPicked ? accent : surface,
          dashArray: isDashed ? "2 3" : undefined,
          ...(shape instanceof L.Polyline && { weight: isPicked ? 4.5 : 1.5 }),
        });
      }
    }
  }

  /** Those of the sites that lie wholly within the view. @param {Site[]} sites */
  inView(sites) {
    const bounds = this.#map.getBounds();
    return sites.filter((site) => extent(site).every((point) => bounds.contains(point)));
  }
}

/** @type {(site: Site, isJunction: boolean) => L.Path | L.Marker} */
function shapeFor(site, isJunction) {
  if (isPipe(site)) return L.polyline(course(site));
  if (site.kind === "depot" || site.kind === "key_center") return pin([site.lat, site.lon], mark(site.kind));
  return L.circleMarker([site.lat, site.lon], { radius: isJunction ? 2.5 : 5, weight: 1.5, fillOpacity: 1 });
}

/** @param {Site} site */
const tip = (site) => h("span", {}, bdi(nameOf(site)), site.length_m != null && `, ${distance(site.length_m)}`);

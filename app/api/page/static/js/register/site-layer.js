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

// With more sites than this in view, their dots are small.
const CROWD = 600;

export class SiteLayer {
  /** `look` is what a shape was last painted for. @type {Map<Site, { shape: L.Path | L.Marker, look?: string }>} */
  #drawn = new Map();
  /** The ids of the sites that pipes end at. @type {Set<string | null | undefined>} */
  #ends = new Set();
  /** @type {Set<string>} */
  #picked = new Set();
  /** @type {((site: Site) => unknown) | undefined} */
  #needsCare;
  #map;
  #onClick;

  /**
   * @param {L.Map} map
   * @param {(site: Site, event: L.LeafletMouseEvent) => unknown} onClick
   */
  constructor(map, onClick) {
    this.#map = map.on("moveend", () => this.#paint());
    this.#onClick = onClick;
  }

  /**
   * Redraws only what differs from the last time.
   * @param {Site[]} shown
   * @param {{ sites: Site[], picked: Set<string> }} register
   * @param {(site: Site) => unknown} [needsCare] Such a site has a dashed outline.
   */
  show(shown, { sites, picked }, needsCare) {
    const wanted = new Set(shown);
    for (const [site, { shape }] of this.#drawn) {
      if (wanted.has(site)) continue;
      shape.remove();
      this.#drawn.delete(site);
    }
    for (const site of shown.filter((each) => !this.#drawn.has(each))) {
      const shape = shapeFor(site);
      shape.bindTooltip(() => tip(site), { sticky: isPipe(site) });
      shape.on("click", (event) => this.#onClick(site, event)).addTo(this.#map);
      // Under the sites at its ends.
      if (shape instanceof L.Polyline) shape.bringToBack();
      this.#drawn.set(site, { shape });
    }
    this.#ends = new Set(sites.flatMap(({ from, to }) => (from ? [from.site, to?.site] : [])));
    this.#picked = picked;
    this.#needsCare = needsCare;
    this.#paint();
  }

  #paint() {
    const theme = getComputedStyle(document.body);
    const names = ["--accent", "--surface", "--muted", "--danger"];
    const [accent, surface, muted, danger] = names.map((name) => theme.getPropertyValue(name));
    const isCrowded = this.inView([...this.#drawn.keys()].filter((site) => !isPipe(site))).length > CROWD;
    for (const [site, drawn] of this.#drawn) {
      const [isPicked, isDashed] = [this.#picked.has(site.id), Boolean(this.#needsCare?.(site))];
      const isSmall = isCrowded || (site.kind === "other" && this.#ends.has(site.id));
      const { shape, look } = drawn;
      drawn.look = [isPicked, isDashed, isSmall, accent].join();
      if (drawn.look === look) continue;
      if (shape instanceof L.Marker) {
        shape.getElement()?.classList.toggle("picked", isPicked);
        continue;
      }
      shape.setStyle({
        color: isDashed ? danger : isPicked ? accent : muted,
        fillColor: isPicked ? accent : surface,
        dashArray: isDashed ? "2 3" : undefined,
        weight: isPicked && isPipe(site) ? 4.5 : 1.5,
      });
      if (shape instanceof L.CircleMarker) shape.setRadius(isSmall ? 2.5 : 5);
    }
    // Or the dots that were drawn later would hide them.
    for (const [site, { shape }] of this.#drawn) {
      if (shape instanceof L.CircleMarker && this.#picked.has(site.id)) shape.bringToFront();
    }
  }

  /** Those of the sites that lie wholly within the view. @param {Site[]} sites */
  inView(sites) {
    const bounds = this.#map.getBounds();
    return sites.filter((site) => extent(site).every((point) => bounds.contains(point)));
  }
}

/** @type {(site: Site) => L.Path | L.Marker} */
function shapeFor(site) {
  if (isPipe(site)) return L.polyline(course(site));
  if (site.kind === "depot" || site.kind === "key_center") return pin([site.lat, site.lon], mark(site.kind));
  return L.circleMarker([site.lat, site.lon], { fillOpacity: 1 });
}

/** @param {Site} site */
const tip = (site) => h("span", {}, bdi(nameOf(site)), site.length_m != null && `, ${distance(site.length_m)}`);

import { h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";

/** Opens the phone's own navigation app, or OpenStreetMap on a desk. Only the point is passed on. @param {L.LatLngTuple} point */
export function navigationLink([lat, lon], text = "Navigate") {
  const place = `${lat.toFixed(6)},${lon.toFixed(6)}`;
  const link = h("a", { class: "button", rel: "noreferrer" }, icon("navigate"), text);
  if (/Android/.test(navigator.userAgent)) link.href = `geo:${place}?q=${place}`;
  else if (/iPhone|iPad/.test(navigator.userAgent)) link.href = `maps://?daddr=${place}`;
  else Object.assign(link, { href: `https://www.openstreetmap.org/directions?to=${place}`, target: "_blank" });
  return link;
}

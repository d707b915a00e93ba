// Leaflet writes its few labels through innerHTML. This policy, which must be in place before Leaflet loads, turns
// whatever goes that way into plain text, so no string on this page can become markup. The one script that the page
// may start by its address is its service worker.

export const WORKER = "page/worker.js";

const rules = {
  createHTML: (/** @type {string} */ text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  createScriptURL: (/** @type {string} */ address) => (address === WORKER ? address : null),
};
window.trustedTypes?.createPolicy("default", rules);

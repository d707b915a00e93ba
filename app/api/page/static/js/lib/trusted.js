// Leaflet writes its few labels through innerHTML. This policy, which must be in place before Leaflet loads, turns
// whatever goes that way into plain text, so no string on this page can become markup.

window.trustedTypes?.createPolicy("default", {
  createHTML: (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
});

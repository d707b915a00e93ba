/** What the service's operator has set. @type {PageSettings} */
export const settings = { tile_url: null, tile_attribution: "", timezone: "UTC", roads: false };

export async function loadSettings() {
  const response = await fetch("page/settings.json");
  Object.assign(settings, await response.json());
}

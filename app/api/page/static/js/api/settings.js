import { noAnswer } from "./http.js";

/** What the service's operator has set. @type {PageSettings} */
export const settings = { tile_url: null, tile_attribution: "", timezone: "UTC", roads: false };

export async function loadSettings() {
  const answer = fetch("page/settings.json").then((response) => response.json());
  Object.assign(settings, await answer.catch(noAnswer));
}

// The service's clock. Events are timed by it, because a phone's or a desk's may be minutes off.

import { token } from "./token.js";

const KEY = "wellround.skew";
// The Date header is cut to the second, and a server renews it only once a second.
const HEADER_LAG_MS = 2500;

/** How far the service's clock is ahead at least. It outlives a reload, which may happen with no signal. */
let skew = Number(localStorage.getItem(KEY) ?? NaN);

/** Never later than the service's own time, which refuses a report from the future. */
export const serviceTime = () => Date.now() + (skew || 0);

/**
 * @param {Response} response
 * @param {number} asked When the request left, by this device's clock.
 */
export function learnTime(response, asked) {
  const said = Date.parse(response.headers.get("Date") ?? "");
  if (Number.isNaN(said)) return;
  const [least, most] = [said - Date.now(), said + HEADER_LAG_MS - asked];
  // A slow answer says little, so it does not replace what is known and still fits.
  if (!(least <= skew && skew <= most)) skew = least;
  if (token()) localStorage.setItem(KEY, String(skew));
}

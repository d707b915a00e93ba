// The service's clock. Events are timed by it, because a phone's or a desk's may be minutes off.

// The Date header is cut to the second and takes a while to arrive.
const NOISE_MS = 5000;

let skew = 0;

export const serviceTime = () => Date.now() + skew;

/** @param {Response} response */
export function learnTime(response) {
  const ahead = Date.parse(response.headers.get("Date") ?? "") - Date.now();
  if (!Number.isNaN(ahead)) skew = Math.abs(ahead) > NOISE_MS ? ahead : 0;
}

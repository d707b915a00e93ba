// Making a day from a stored one.

import { dayPath } from "./days.js";
import { json } from "./http.js";

/**
 * The day that would be made. Nothing is stored.
 * @param {string} dayId
 * @param {RepeatRequest} body
 * @param {AbortSignal} signal
 * @returns {Promise<RepeatPreview>}
 */
export const previewRepeat = (dayId, body, signal) =>
  json(`${dayPath(dayId)}/repeats`, { method: "POST", query: { dry_run: true }, body, signal });

/**
 * @param {string} dayId
 * @param {RepeatRequest} body
 * @param {string} key The same for each attempt, so that a lost answer does not make two days.
 * @returns {Promise<StoredDay>}
 */
export const repeatDay = (dayId, body, key) => json(`${dayPath(dayId)}/repeats`, { method: "POST", body, key });

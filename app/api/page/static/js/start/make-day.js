// Sends the request for a new day, so that trying again after a lost answer makes no second one.

import { createDay } from "../api/days.js";
import { ApiError, newKey } from "../api/http.js";
import { repeatDay } from "../api/repeats.js";

/** Gives the same `Idempotency-Key` for as long as the request stays the same. */
export function requestKeys() {
  let [sent, key] = ["", ""];
  return (/** @type {object} */ request) => {
    if (JSON.stringify(request) !== sent) [sent, key] = [JSON.stringify(request), newKey()];
    return key;
  };
}

export function dayMaker() {
  const keyOf = requestKeys();
  /**
   * @param {object} day
   * @param {DayForm["repeats"]} repeats As a repeat, the service remembers which visits were only carried over.
   * @returns {Promise<StoredDay>}
   */
  return async (day, repeats) => {
    const key = keyOf(day);
    try {
      if (repeats) return await repeatDay(repeats.dayId, { ...repeats.request, day }, key);
    } catch (error) {
      // The form holds the whole day, so it does not need one that has since been deleted, or that now owes nothing.
      const isGone = error instanceof ApiError && (error.status === 404 || error.faults[0]?.path === "visits");
      if (!isGone) throw error;
    }
    return createDay(day, key);
  };
}

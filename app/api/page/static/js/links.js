// The page's own addresses. They sit after the "#", so the service has one page to serve.

export const START = "#/";
/** For a technician, the start is today's route, and this is the list of their days. */
export const MY_DAYS = "#/days";
export const NEW_DAY = "#/new";
export const PROGRAMMES = "#/programmes";
export const NEW_PROGRAMME = "#/new-programme";
export const SITES = "#/sites";
export const ROSTER = "#/roster";
export const SAMPLES = "#/samples";

/** @param {string} dayId */
export const boardLink = (dayId) => `#/days/${encodeURIComponent(dayId)}`;

/**
 * @param {string} dayId
 * @param {string} clock The time at which the board opens.
 */
export const rehearsalLink = (dayId, clock) => `${boardLink(dayId)}/at/${clock}`;

/**
 * @param {string} dayId
 * @param {string} [technician] Without one, every route.
 */
export const sheetLink = (dayId, technician = "") => `${boardLink(dayId)}/routes/${encodeURIComponent(technician)}`;

/**
 * @param {string} id
 * @param {string[]} parts Such as "dates" and a date. With none, its calendar.
 */
export const programmeLink = (id, ...parts) => [PROGRAMMES, ...[id, ...parts].map(encodeURIComponent)].join("/");

/** @param {string} link */
export const go = (link) => location.assign(link);

/** The parts of the present address: ["days", "7f3a"]. */
export function whereAmI() {
  try {
    return location.hash.split("/").slice(1).filter(Boolean).map(decodeURIComponent);
  } catch {
    return ["unreadable"];
  }
}

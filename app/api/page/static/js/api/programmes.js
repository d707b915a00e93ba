// Programmes, their schedules, and what is done of them.

import { allPages, pathOf } from "./collections.js";
import { saveFile } from "./days.js";
import { json, send } from "./http.js";

const PAGE = 200;
// A year's routes are many megabytes, so they are read a date at a time.
const NO_ROUTES = { routes: false };

/** @type {(id: string, ...parts: (string | number)[]) => string} */
const path = (id, ...parts) => [pathOf("programmes", id), ...parts.map(encodeURIComponent)].join("/");

/** @type {(signal: AbortSignal) => Promise<ProgrammeSummary[]>} */
export const allProgrammes = (signal) => allPages("programmes", "programmes", { limit: PAGE }, signal);

/** @type {(body: object, key: string) => Promise<Programme>} */
export const createProgramme = (body, key) => json("programmes", { method: "POST", query: NO_ROUTES, body, key });

/** @type {(id: string, signal: AbortSignal) => Promise<Programme>} */
export const readProgramme = (id, signal) => json(path(id), { query: NO_ROUTES, signal });

/** @param {string} id */
export const deleteProgramme = (id) => send(path(id), { method: "DELETE" });

/**
 * The newest schedule, finished or not.
 * @param {string} id
 * @param {number} known The number of one that exists.
 * @param {AbortSignal} signal
 * @returns {Promise<ScheduleSummary>}
 */
export async function newestSchedule(id, known, signal) {
  const { schedules, total } = await json(path(id, "schedules"), { query: { offset: known - 1, limit: 1 }, signal });
  return total > known ? newestSchedule(id, total, signal) : schedules[0];
}

/** @type {(id: string, body: { from: string, away: object, solve: object }, key: string) => Promise<Programme>} */
export const nextSchedule = (id, body, key) =>
  json(path(id, "schedules"), { method: "POST", query: NO_ROUTES, body, key });

/** @type {(id: string, number: number) => Promise<Response>} */
export const stopSchedule = (id, number) =>
  send(path(id, "schedules", number, "stop"), { method: "POST", query: NO_ROUTES });

/** With its routes. @type {(id: string, number: number, date: string, signal: AbortSignal) => Promise<ScheduleDay>} */
export const readDate = (id, number, date, signal) => json(path(id, "schedules", number, "days", date), { signal });

/** @type {(id: string, date: string) => Promise<StoredDay>} */
export const releaseDate = (id, date) => json(path(id, "days"), { method: "POST", body: { date } });

/** Sent again, it is the same positive. @type {(id: string, body: { visit: string, at: string }) => Promise<Programme>} */
export const enterPositive = (id, body) => json(path(id, "positives"), { method: "POST", query: NO_ROUTES, body });

/** @type {(id: string, number: number, format: string) => Promise<void>} */
export const downloadSchedule = async (id, number, format) =>
  saveFile(await send(path(id, "schedules", number, "export"), { query: { format } }), `schedule-${number}.${format}`);

/** @typedef {{ on: string, q: string, status: string }} ComplianceFilter An empty value does not filter. */

/** The worst first. @type {(id: string, query: ComplianceFilter & { limit: number, offset: number }, signal: AbortSignal) => Promise<Schemas["Compliance"]>} */
export const readCompliance = (id, query, signal) =>
  json(path(id, "compliance"), { query: { ...query, order: "worst" }, signal });

/** Saves all pages as one file. @type {(id: string, filter: ComplianceFilter, format: string) => Promise<void>} */
export const downloadCompliance = async (id, filter, format) =>
  saveFile(
    await send(path(id, "compliance"), { query: { ...filter, order: "worst", format } }),
    `compliance.${format}`,
  );

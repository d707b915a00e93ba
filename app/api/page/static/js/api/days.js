// Days, their plans and their events.

import { h } from "../lib/dom.js";
import { json, newKey, send } from "./http.js";

const PAGE = 200;
const WAIT_SECONDS = 10;

/** @param {string} dayId */
export const dayPath = (dayId) => `days/${encodeURIComponent(dayId)}`;

/**
 * @param {{ limit: number, offset: number }} query
 * @param {AbortSignal} signal
 * @returns {Promise<{ days: DaySummary[], total: number }>}
 */
export const listDays = (query, signal) => json("days", { query, signal });

/** @returns {Promise<{ timezone?: string }>} */
export const exampleDay = () => json("examples/day");

/**
 * @param {object} body
 * @param {string} [key] The same for each attempt, so that a lost answer does not make two days.
 * @returns {Promise<StoredDay>}
 */
export const createDay = (body, key = newKey()) => json("days", { method: "POST", body, key });

/** The visits that a plan leaves unserved, less the cancelled ones. @param {PlanSummary} plan */
export const leftOutCount = (plan) => (plan.unserved_count ?? 0) - (plan.cancelled_count ?? 0);

/**
 * @param {string} dayId
 * @param {AbortSignal} signal
 * @returns {Promise<StoredDay>}
 */
export const readDay = (dayId, signal) => json(dayPath(dayId), { signal });

/** @param {string} dayId */
export const deleteDay = (dayId) => send(dayPath(dayId), { method: "DELETE" });

/**
 * @param {string} dayId
 * @param {number} number
 * @returns {Promise<Plan>}
 */
export const readPlan = (dayId, number) => json(`${dayPath(dayId)}/plans/${number}`);

/**
 * The rest of a list that only grows at its end.
 * @param {string} path
 * @param {string} member
 * @param {number} offset
 * @param {AbortSignal} signal
 */
async function rest(path, member, offset, signal) {
  const items = [];
  for (;;) {
    /** @type {any} */
    const page = await json(path, { query: { limit: PAGE, offset: offset + items.length }, signal });
    items.push(...page[member]);
    if (!page[member].length || offset + items.length >= page.total) return items;
  }
}

/** @type {(dayId: string, offset: number, signal: AbortSignal) => Promise<PlanSummary[]>} */
export const plansFrom = (dayId, offset, signal) => rest(`${dayPath(dayId)}/plans`, "plans", offset, signal);

/** @type {(dayId: string, offset: number, signal: AbortSignal) => Promise<Batch[]>} */
export const batchesFrom = (dayId, offset, signal) => rest(`${dayPath(dayId)}/events`, "batches", offset, signal);

/** Of a plan or a schedule. @param {Pick<PlanSummary, "status">} solve */
export const isUnfinished = ({ status }) => status === "queued" || status === "running";

/**
 * @param {string} dayId
 * @param {object} solve
 */
export const solveAgain = (dayId, solve) =>
  send(`${dayPath(dayId)}/plans`, { method: "POST", body: { solve }, key: newKey() });

/**
 * @param {string} dayId
 * @param {number} number
 */
export const stopPlan = (dayId, number) => send(`${dayPath(dayId)}/plans/${number}/stop`, { method: "POST" });

/** @typedef {{ at?: string, events: DayEvent[], based_on?: number, solve?: object, routes?: Record<string, string[]> }} NewBatch */

/**
 * The plan that would result. Nothing is stored.
 * @param {string} dayId
 * @param {NewBatch} body
 * @param {AbortSignal} signal
 * @returns {Promise<Plan>}
 */
export const tryEvents = (dayId, body, signal) =>
  json(`${dayPath(dayId)}/events`, { method: "POST", query: { dry_run: true }, body, signal });

/**
 * @param {string} dayId
 * @param {NewBatch} body
 * @param {string} key The same for each attempt, so that a lost answer does not record the events twice.
 * @returns {Promise<StoredDay>}
 */
export const sendEvents = (dayId, body, key) =>
  json(`${dayPath(dayId)}/events`, { method: "POST", query: { wait: WAIT_SECONDS }, body, key });

/** @typedef {{ batch: number, based_on?: number, solve?: object }} Undo */

/** The plan that would result. @type {(dayId: string, body: Undo, signal: AbortSignal) => Promise<Plan>} */
export const tryUndo = (dayId, body, signal) =>
  json(`${dayPath(dayId)}/undo`, { method: "POST", query: { dry_run: true }, body, signal });

/** @type {(dayId: string, body: Undo, key?: string) => Promise<StoredDay>} */
export const sendUndo = (dayId, body, key) =>
  json(`${dayPath(dayId)}/undo`, { method: "POST", query: { wait: WAIT_SECONDS }, body, key });

/**
 * Saves an export. It is fetched, not linked: a link cannot carry the token.
 * @param {string} dayId
 * @param {number} number
 * @param {{ format: string, technician?: string }} query
 */
export async function download(dayId, number, query) {
  await saveFile(await send(`${dayPath(dayId)}/plans/${number}/export`, { query }), `plan-${number}.${query.format}`);
}

/**
 * Saves an answer under the name that it gives.
 * @param {Response} response
 * @param {string} [fallback] The name, if it gives none.
 */
export async function saveFile(response, fallback = "") {
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : /filename="([^"]+)"/.exec(disposition)?.[1];
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name ?? fallback }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Every call to the service goes through here. Addresses are relative, so the page also works under a proxy's prefix.

import { learnTime } from "./clock.js";
import { token } from "./token.js";

/** Fired on `window` when the service wants a token, or no longer takes ours. */
export const SIGNED_OUT = "wellround:signed-out";

export class ApiError extends Error {
  /**
   * @param {number} status 0 when no answer came.
   * @param {Problem} problem
   * @param {number} [retrySeconds] How long the service asks to be left alone.
   */
  constructor(status, problem, retrySeconds = 0) {
    super(problem.detail ?? problem.title ?? `The service answered ${status}.`);
    this.status = status;
    this.problem = problem;
    this.faults = problem.errors ?? [];
    this.retrySeconds = retrySeconds;
  }
}

/**
 * @typedef {object} Call
 * @property {"GET" | "POST" | "PUT" | "DELETE"} [method]
 * @property {Record<string, string | number | boolean | null | undefined>} [query] Empty values are left out.
 * @property {object | Blob} [body]
 * @property {string} [key] The `Idempotency-Key`: a call that is repeated with it takes effect once.
 * @property {AbortSignal} [signal]
 */

/**
 * @param {string} path Under `/v1`.
 * @param {Call} [call]
 */
export async function send(path, { method = "GET", query = {}, body, key, signal } = {}) {
  const url = new URL(`v1/${path}`, document.baseURI);
  for (const [name, value] of Object.entries(query)) {
    if (value != null && value !== "") url.searchParams.set(name, String(value));
  }
  const headers = new Headers();
  const bearer = token();
  if (bearer) headers.set("Authorization", `Bearer ${bearer}`);
  if (key) headers.set("Idempotency-Key", key);
  if (body) headers.set("Content-Type", body instanceof Blob ? "application/octet-stream" : "application/json");
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const asked = Date.now();
  const response = await fetch(url, { method, headers, body: content, signal, cache: "no-store" }).catch(noAnswer);
  learnTime(response, asked);
  if (response.ok) return response;
  // A late answer to an earlier token says nothing of the present one.
  if (response.status === 401 && bearer === token()) dispatchEvent(new Event(SIGNED_OUT));
  const retrySeconds = Number(response.headers.get("Retry-After")) || 0;
  throw new ApiError(response.status, await response.json().catch(() => ({})), retrySeconds);
}

/**
 * @param {string} path
 * @param {Call} [call]
 * @returns {Promise<any>}
 */
export const json = async (path, call) => (await send(path, call)).json().catch(noAnswer);

/** `crypto.randomUUID` is missing on a plain-HTTP address. */
export const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/**
 * @param {unknown} error
 * @returns {never}
 */
export function noAnswer(error) {
  if (error instanceof DOMException && error.name === "AbortError") throw error;
  throw new ApiError(0, { detail: "The service does not answer. Check the connection, then try again." });
}

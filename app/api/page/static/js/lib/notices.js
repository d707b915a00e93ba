// What the page shows while it waits, when it has nothing, and when something went wrong.

import { ApiError } from "../api/http.js";
import { h } from "./dom.js";
import { label } from "./words.js";

/** @import { Child } from "./dom.js" */

const SHOWN_FAULTS = 12;
const TOAST_MS = 6000;

/** @param {string} text */
export const loading = (text) => h("p", { class: "blank", role: "status" }, h("span", "spinner"), text);

/** @param {Child[]} children */
export const empty = (...children) => h("div", "blank", ...children);

/**
 * @param {"info" | "warning" | "danger"} tone
 * @param {Child[]} children
 */
export const notice = (tone, ...children) =>
  h("div", { class: `notice ${tone}`, role: tone === "danger" ? "alert" : "status" }, ...children);

/** An error with each fault that the service listed. @param {unknown} error */
export function problem(error) {
  const faults = error instanceof ApiError ? error.faults : [];
  if (!faults.length) return notice("danger", h("p", {}, sentence(error)));
  return faultList(faults);
}

/** @type {(faults: Fault[], line?: (fault: Fault) => Child) => HTMLElement} */
export function faultList(faults, line = faultText) {
  const lines = faults.slice(0, SHOWN_FAULTS).map((fault) => h("li", {}, line(fault)));
  const more = faults.length - lines.length;
  return notice("danger", h("ul", {}, lines, more > 0 && h("li", {}, `… and ${more} more.`)));
}

/**
 * @param {Child} message
 * @param {"info" | "danger"} [tone]
 */
export function toast(message, tone = "info") {
  const element = h("div", { class: `toast ${tone}`, onclick: () => void element.remove() }, message);
  document.getElementById("toasts")?.replaceChildren(element);
  setTimeout(() => element.remove(), tone === "danger" ? 2 * TOAST_MS : TOAST_MS);
}

/** @param {unknown} error */
export function toastError(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  toast(sentence(error), "danger");
}

/** A message such as "is required" is about the field that its path ends in. @param {Fault} fault */
export function faultText({ path, message }) {
  const name = /([a-z_]+)(\[\d+\])*$/.exec(path)?.[1];
  return name && /^(is|has|may|must|would) /.test(message) ? `${label(name)} ${message}` : message;
}

/** @param {unknown} error */
function sentence(error) {
  if (error instanceof ApiError) return error.faults.length ? faultText(error.faults[0]) : error.message;
  // Not an answer of the service but a fault of the page: the console should have it too.
  reportError(error);
  return `The page ran into a fault: ${error}`;
}

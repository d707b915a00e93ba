// Shows each fault of a refused request at the part of the form that it is about.

import { ApiError } from "../../api/http.js";
import { faultList, problem } from "../../lib/notices.js";

const CONTROLS = "input:enabled, select:enabled";

/** Marks what holds a part of the request, such as "dates.to". @type {(path: string, element: HTMLElement) => HTMLElement} */
export function atPath(path, element) {
  element.dataset.path = path;
  return element;
}

/** @param {HTMLElement} form */
export function clearFaults(form) {
  for (const notice of form.querySelectorAll(".fault")) notice.remove();
  for (const control of form.querySelectorAll("[aria-invalid]"))
    for (const name of ["aria-invalid", "aria-describedby"]) control.removeAttribute(name);
}

/**
 * The first fault takes the focus. What belongs to no part is shown before the form's button.
 * @param {HTMLElement} form
 * @param {unknown} error
 * @param {(fault: Fault) => import("../../lib/dom.js").Child} line
 */
export function showFaults(form, error, line) {
  const parts = /** @type {HTMLElement[]} */ ([...form.querySelectorAll("[data-path]")]);
  const faults = error instanceof ApiError ? error.faults : [];
  const stray = faults.filter((fault) => !partOf(fault, parts));
  if (stray.length || !faults.length) {
    const notice = stray.length ? faultList(stray, line) : problem(error);
    notice.classList.add("fault");
    form.querySelector("[type=submit]")?.before(notice);
  }
  const targets = parts.flatMap((part, index) => {
    const own = faults.filter((fault) => partOf(fault, parts) === part);
    return own.length ? show(part, Object.assign(faultList(own, line), { id: `fault-${index}`, tabIndex: -1 })) : [];
  });
  targets.at(0)?.focus({ preventScroll: true });
  form.querySelector(".fault")?.scrollIntoView({ block: "center" });
}

/** The part with the longest path that the fault's begins with. @type {(fault: Fault, parts: HTMLElement[]) => HTMLElement | undefined} */
function partOf({ path }, parts) {
  const holding = parts.filter(({ dataset }) => [".", "["].some((next) => `${path}.`.startsWith(dataset.path + next)));
  return holding.sort((one, other) => (other.dataset.path ?? "").length - (one.dataset.path ?? "").length).at(0);
}

/** Gives what should take the focus: the part's control if it has just one. @type {(part: HTMLElement, notice: HTMLElement) => HTMLElement} */
function show(part, notice) {
  notice.classList.add("fault");
  (part.closest(".fields") ?? part).after(notice);
  part.closest("details")?.setAttribute("open", "");
  const [control, ...others] = /** @type {NodeListOf<HTMLElement>} */ (part.querySelectorAll(CONTROLS));
  if (!control || others.length) return notice;
  control.ariaInvalid = "true";
  control.setAttribute("aria-describedby", notice.id);
  return control;
}

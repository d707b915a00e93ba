import { button, form, submit } from "./controls.js";
import { fill, h } from "./dom.js";
import { problem } from "./notices.js";

/** @import { Child } from "./dom.js" */

let opened = 0;

/**
 * Opens a dialog, which leaves the page when it is closed.
 * @param {string} className
 * @param {Child} title
 * @param {Child[]} content
 * @returns {HTMLDialogElement}
 */
export function modal(className, title, ...content) {
  // One dialog may open over another.
  const id = `dialog-title-${++opened}`;
  const dialog = h("dialog", { class: className, "aria-labelledby": id }, h("h2", { id }, title), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A dialog's last line. @param {HTMLElement} confirm */
export function cancelOr(confirm) {
  const cancel = button("Cancel", () => confirm.closest("dialog")?.close());
  return h("div", "buttons end", cancel, confirm);
}

/**
 * Asks before an action. If the action fails, the dialog stays open and says why.
 * @param {{ title: Child, verb: string, action?: () => Promise<unknown>, after?: () => void }} question
 *   `after` runs once it is confirmed and closed, when the page can take the focus again.
 * @param {Child[]} body
 */
export function ask({ title, verb, action, after }, ...body) {
  const fault = h("div");
  async function act() {
    try {
      await action?.();
      dialog.close();
      after?.();
    } catch (error) {
      fill(fault, problem(error));
    }
  }
  const dialog = modal("", title, form("stack", act, ...body, fault, cancelOr(submit(verb))));
}

import { button, form, submit } from "./controls.js";
import { fill, h } from "./dom.js";
import { problem } from "./notices.js";

/** @import { Child } from "./dom.js" */

/**
 * Asks before an action. If the action fails, the dialog stays open and says why.
 * @param {{ title: Child, verb: string, action: () => Promise<unknown> }} question
 * @param {Child[]} body
 */
export function ask({ title, verb, action }, ...body) {
  const fault = h("div");
  const act = () =>
    action().then(
      () => dialog.close(),
      (error) => fill(fault, problem(error)),
    );
  const buttons = h(
    "div",
    "buttons end",
    button("Cancel", () => dialog.close()),
    submit(verb),
  );
  const dialog = h(
    "dialog",
    { "aria-labelledby": "dialog-title", onclose: () => dialog.remove() },
    form("stack", act, h("h2", { id: "dialog-title" }, title), ...body, fault, buttons),
  );
  document.body.append(dialog);
  dialog.showModal();
}

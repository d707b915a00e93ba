// The pieces that the board's panels are made of.

import { button, whileBusy } from "../lib/controls.js";
import { h } from "../lib/dom.js";

/** @import { Action } from "../act/actions.js" */
/** @import { Child } from "../lib/dom.js" */
/** @import { Board } from "./state.js" */

/**
 * @param {string} name For a screen reader.
 * @param {Child} head
 * @param {Child} body
 * @param {Child} [foot]
 */
export const panel = (name, head, body, foot) =>
  h(
    "section",
    { class: "panel", "aria-label": name },
    h("header", {}, head),
    h("div", "panel-body", body),
    foot && h("footer", {}, foot),
  );

/** A heading that can be given the focus when its panel opens. @param {Child} text */
export const heading = (text) => h("h2", { class: "grow clip", tabindex: -1 }, text);

/**
 * A line of a list that can be chosen.
 * @param {string} key
 * @param {boolean} chosen
 * @param {() => unknown} choose
 * @param {Child[]} content
 */
export function item(key, chosen, choose, ...content) {
  const attributes = { type: "button", class: "item", "data-key": `item ${key}`, "aria-current": chosen };
  const element = h("button", { ...attributes, onclick: () => void whileBusy(element, choose) }, ...content);
  return element;
}

/** Terms and their values. One without a value is left out. @param {Record<string, Child>} entries */
export const facts = (entries) =>
  h(
    "dl",
    "facts",
    Object.entries(entries).map(([term, value]) => (value ? [h("dt", {}, term), h("dd", {}, value)] : null)),
  );

/** @param {Board} board */
export const closer = (board) => button("Clear the selection", () => board.select({}), { icon: "close", look: "bare" });

/**
 * A place's name, which selects it.
 * @param {Board} board
 * @param {string} id
 */
export const placeLink = (board, id) =>
  button(board.state.view.name(id), () => board.select({ place: id }), { look: "link", dir: "auto" });

/**
 * Opens the preview of an action.
 * @param {Board} board
 * @param {() => Action | Promise<Action>} action Its fields are made only when they are wanted.
 * @param {string} text
 * @param {import("../lib/icons.js").IconName} [icon]
 */
export const actionButton = (board, action, text, icon) =>
  button(text, async () => board.propose(await action()), { icon, disabled: !board.canAct });

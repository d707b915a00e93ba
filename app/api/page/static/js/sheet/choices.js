import { button } from "../lib/controls.js";
import { h } from "../lib/dom.js";

/**
 * Large buttons of which one can be chosen. A second tap takes the choice back.
 * @param {string} name
 * @param {string[]} texts
 * @param {(text: string | null) => void} [onChoice]
 */
export function choices(name, texts, onChoice) {
  /** @type {string | null} */
  let chosen = null;
  /** @param {string | null} text */
  function choose(text) {
    chosen = text;
    buttons.forEach((each, index) => (each.ariaPressed = String(texts[index] === text)));
  }
  /** @type {HTMLElement[]} */
  const buttons = texts.map((text) => button(text, () => (choose(chosen === text ? null : text), onChoice?.(chosen))));
  choose(null);
  const element = h("div", { class: "pairs choices", role: "group", "aria-label": name }, buttons);
  return { element, choose, value: () => chosen };
}

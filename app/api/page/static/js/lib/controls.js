// Buttons, fields and menus.

import { classes, h } from "./dom.js";
import { icon } from "./icons.js";
import { toastError } from "./notices.js";

/** @import { Attributes, Child } from "./dom.js" */
/** @import { IconName } from "./icons.js" */

/**
 * While an action that returns a promise is under way, the button shows it and ignores further presses.
 * @param {string} text
 * @param {() => unknown} action
 * @param {{ icon?: IconName, look?: string } & Attributes} [options] The look "bare" shows the icon alone.
 */
export function button(text, action, { icon: name, look, ...attributes } = {}) {
  const bare = look === "bare";
  const element = h(
    "button",
    {
      type: "button",
      class: classes("button", look),
      "data-key": text,
      ...(bare && { "aria-label": text, title: text }),
      onclick: () => void whileBusy(element, action),
      ...attributes,
    },
    name && icon(name),
    !bare && h("span", {}, text),
  );
  return element;
}

/**
 * @param {HTMLElement} element
 * @param {() => unknown} action
 */
export async function whileBusy(element, action) {
  if (element.ariaBusy) return;
  element.ariaBusy = "true";
  try {
    await action();
  } catch (error) {
    toastError(error);
  } finally {
    element.ariaBusy = null;
  }
}

/**
 * A form that the page handles itself.
 * @param {string} className
 * @param {() => unknown} onSubmit
 * @param {Child[]} children
 */
export function form(className, onSubmit, ...children) {
  const element = h("form", className, ...children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    void whileBusy(event.submitter ?? element, onSubmit);
  });
  return element;
}

/** @param {string} text */
export const submit = (text) => h("button", { class: "button primary", type: "submit" }, text);

/**
 * @param {string} text
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export const field = (text, control, hint) =>
  h("div", "field", h("label", {}, h("span", {}, text), control), hint && h("small", {}, hint));

/**
 * @param {[value: string, text: string][]} choices
 * @param {string} [chosen]
 * @param {Attributes} [attributes]
 */
export const select = (choices, chosen, attributes = {}) =>
  h(
    "select",
    attributes,
    choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );

/** @type {(title: string, content: HTMLElement) => HTMLDetailsElement} */
export function folded(title, content) {
  const element = h("details", "folded", h("summary", {}, title), content);
  // The browser cannot point at a faulty field that is out of sight.
  element.addEventListener("invalid", () => (element.open = true), { capture: true });
  return element;
}

/**
 * A button that drops a list of buttons. The browser closes it on Escape and on a click elsewhere.
 * @param {string} text
 * @param {IconName} name
 * @param {() => Child} content Built each time that the menu opens.
 */
export function menu(text, name, content) {
  const list = h("div", { class: "menu", popover: "auto", onclick: () => void list.hidePopover() });
  const opener = h("button", { type: "button", class: "button", "data-key": text }, icon(name), h("span", {}, text));
  opener.popoverTargetElement = list;
  list.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open") return;
    const { bottom, right } = opener.getBoundingClientRect();
    list.replaceChildren(h("div", {}, content()));
    list.style.top = `${bottom + 4}px`;
    list.style.left = `max(8px, ${right}px - var(--menu-width))`;
  });
  return h("span", "menu-holder", opener, list);
}

/**
 * @param {string} text
 * @param {() => unknown} onInput
 */
export const searchBox = (text, onInput) =>
  h("input", { type: "search", class: "grow", placeholder: text, "aria-label": text, dir: "auto", oninput: onInput });

// A site's tags, as rows of a form.

import { rowList } from "../fields/rows.js";
import { suggesting } from "../fields/suggesting.js";
import { h } from "../lib/dom.js";
import { tagKey, tagNames, tagValues } from "./tags.js";

/** @import { Tag } from "./tags.js" */

const MAX_TAGS = 1000;

/**
 * @param {() => Site[]} sites Whose tags are suggested.
 * @param {Tag} [initial]
 */
export function tagRow(sites, initial = ["", ""], { required = false } = {}) {
  const common = { required, pattern: required && ".*\\S.*" };
  const name = suggesting(
    { ...common, value: initial[0], maxlength: 500, "aria-label": "Name of the tag", placeholder: "Name" },
    () => tagNames(sites()).map((text) => ({ text })),
  );
  const value = suggesting(
    { ...common, value: initial[1], maxlength: 5000, "aria-label": "Value", placeholder: "Value" },
    () => tagValues(sites(), name.input.value),
  );
  const inputs = [name.input, value.input];
  // An input drops line breaks, so text that is left alone comes back as it was given.
  const shown = inputs.map((input) => input.value);
  const typed = (/** @type {number} */ at) => (inputs[at].value === shown[at] ? initial[at] : inputs[at].value.trim());
  return {
    element: h("div", "tag-row", inputs, name.list, value.list),
    nameInput: name.input,
    /** @returns {Tag} */
    value: () => [typed(0), typed(1)],
  };
}

/**
 * @param {() => Site[]} sites Whose tags are suggested.
 * @param {Record<string, string>} initial
 */
export function tagFields(sites, initial) {
  /** @param {Tag} [tag] */
  function row(tag) {
    const fields = tagRow(sites, tag);
    return { element: fields.element, value: () => fields };
  }
  const list = rowList(Object.entries(initial), row, { noun: "tag", most: MAX_TAGS });

  function check() {
    const rows = list.value();
    const names = rows.map((each) => each.value()[0]);
    for (const [index, { nameInput, value }] of rows.entries()) {
      const [name, text] = value();
      // Names that were stored with only their case apart may stay so.
      const isSame = (/** @type {string} */ other) =>
        Object.hasOwn(initial, name) ? other === name : tagKey(other) === tagKey(name);
      const isRepeated = name && names.some((other, at) => at !== index && isSame(other));
      const lacking = Boolean(name) !== Boolean(text) && "A tag needs a name and a value.";
      nameInput.setCustomValidity(isRepeated ? "The site has another tag of this name." : lacking || "");
    }
  }

  list.element.addEventListener("input", check);
  check();
  const tags = () => list.value().map((each) => each.value());
  return { element: list.element, value: () => Object.fromEntries(tags().filter(([name, text]) => name || text)) };
}

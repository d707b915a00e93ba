import { fill, h } from "../lib/dom.js";

const MAX_SUGGESTIONS = 200;
let lists = 0;

/**
 * An input that suggests texts. They are looked up only when it takes the focus, and as it is typed in.
 * @param {import("../lib/dom.js").Attributes} attributes
 * @param {(typed: string) => { text: string, hint?: string | null }[]} suggestions
 */
export function suggesting(attributes, suggestions) {
  const list = h("datalist", { id: `suggestions-${++lists}` });
  const input = h("input", { list: list.id, dir: "auto", autocomplete: "off", ...attributes });
  function suggest() {
    const shown = suggestions(input.value).slice(0, MAX_SUGGESTIONS);
    fill(
      list,
      shown.map(({ text, hint }) => h("option", { value: text }, hint)),
    );
  }
  for (const type of ["focus", "input"]) input.addEventListener(type, suggest);
  return { list, input };
}

/** Things as suggestions of their ids. @param {{ id: string, name?: string | null }[]} things */
export const idSuggestions = (things) => things.map(({ id, name }) => ({ text: id, hint: name }));

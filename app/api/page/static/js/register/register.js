import { officeBar } from "../frame.js";
import { h } from "../lib/dom.js";

/** @param {import("../frame.js").Context} context */
export async function registerScreen({ caller }) {
  return h("div", {}, officeBar(caller), h("main", "stack", h("h1", {}, "Sites")));
}

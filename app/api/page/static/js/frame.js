// What the screens have in common.

import { token } from "./api/token.js";
import { button, menu } from "./lib/controls.js";
import { bdi, h } from "./lib/dom.js";
import { longDate } from "./lib/time.js";
import { dayName } from "./lib/words.js";
import { MY_DAYS, PROGRAMMES, ROSTER, SAMPLES, SITES, START, whereAmI } from "./links.js";
import { signOut } from "./phone/sign-out.js";

/**
 * @typedef {object} Context
 * @property {Caller} caller
 * @property {AbortSignal} signal Aborted when the screen is left.
 */

/** A day's name and date, as the heading of a screen. @param {StoredDay} day */
export const dayTitle = (day) =>
  h("div", "title", h("h1", "clip", bdi(dayName(day))), h("small", "clip", `${longDate(day.date)} · ${day.timezone}`));

export const logo = () => h("img", { src: new URL("../icon.svg", import.meta.url), alt: "" });

/**
 * @param {Caller} caller
 * @param {import("./lib/dom.js").Child[]} content
 */
export function topBar(caller, ...content) {
  const home = h(
    "a",
    { class: "brand", href: caller.technician ? MY_DAYS : START, "aria-label": "Wellround: all days" },
    logo(),
    h("span", {}, "Wellround"),
  );
  const account = () => [h("h3", {}, bdi(caller.name), ` · ${caller.role}`), button("Sign out", signOut)];
  return h("header", "bar", home, ...content, token() && menu("Account", "person", account));
}

const OFFICE = { Days: START, Programmes: PROGRAMMES, Sites: SITES, Roster: ROSTER, Samples: SAMPLES };

/** The top bar of the screens that are about no one day. @param {Caller} caller */
export function officeBar(caller) {
  const [section = ""] = whereAmI();
  const links = Object.entries(OFFICE).map(([text, href]) =>
    h("a", { href, "aria-current": href === START + section ? "page" : null }, text),
  );
  const office = caller.role === "dispatcher" && h("nav", { class: "office", "aria-label": "Office" }, links);
  return topBar(caller, office, h("span", "grow"));
}

// Finds out who is there, and shows the screen that the address names.

import { ApiError, SIGNED_OUT } from "./api/http.js";
import { loadSettings } from "./api/settings.js";
import { boardScreen } from "./board/board.js";
import { button } from "./lib/controls.js";
import { fill, h } from "./lib/dom.js";
import { empty, loading, problem } from "./lib/notices.js";
import { START, whereAmI } from "./links.js";
import { registerScreen } from "./register/register.js";
import { rosterScreen } from "./roster/roster.js";
import { samplesScreen } from "./samples/samples.js";
import { sheetScreen } from "./sheet/sheet.js";
import { signInScreen, whoAmI } from "./sign-in.js";
import { newDayScreen } from "./start/new-day.js";
import { startScreen } from "./start/start.js";

const OFFICE = new Map([
  ["new", newDayScreen],
  ["sites", registerScreen],
  ["roster", rosterScreen],
  ["samples", samplesScreen],
]);

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
let screen = new AbortController();
let signingIn = false;

/**
 * @param {string[]} address
 * @param {import("./frame.js").Context} context
 */
function screenAt([section, dayId, part, detail], context) {
  const own = context.caller.technician;
  if (section === "days" && dayId) {
    if (own || part === "routes") return sheetScreen(context, dayId, own ?? detail);
    return boardScreen(context, dayId, part === "at" ? detail : undefined);
  }
  const office = own ? undefined : OFFICE.get(section);
  return (office ?? startScreen)(context);
}

/** Ends the present screen's requests, timers and dialogs. */
function leave() {
  screen.abort();
  screen = new AbortController();
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  return screen.signal;
}

async function show() {
  const signal = leave();
  signingIn = false;
  fill(root, loading("Loading…"));
  try {
    const caller = await whoAmI();
    await loadSettings();
    signal.throwIfAborted();
    const element = await screenAt(whereAmI(), { caller, signal });
    if (!signal.aborted) fill(root, element);
  } catch (error) {
    if (!signal.aborted) fill(root, failure(error));
  }
}

/** @param {unknown} error */
function failure(error) {
  const missing = error instanceof ApiError && error.status === 404;
  return empty(
    h("h1", {}, missing ? "There is no such day" : "This page could not be loaded"),
    problem(error),
    h("div", "buttons", !missing && button("Try again", show), h("a", { class: "button", href: START }, "All days")),
  );
}

addEventListener(SIGNED_OUT, () => {
  if (signingIn) return;
  signingIn = true;
  leave();
  fill(root, signInScreen(show));
  root.querySelector("input")?.focus();
});
addEventListener("hashchange", show);
void show();

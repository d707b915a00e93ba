// Finds out who is there, and shows the screen that the address names.

import { ApiError, SIGNED_OUT } from "./api/http.js";
import { loadSettings } from "./api/settings.js";
import { keepHolder, keptHolder, onTokenReplaced, token } from "./api/token.js";
import { boardScreen } from "./board/board.js";
import { button } from "./lib/controls.js";
import { fill, h } from "./lib/dom.js";
import { empty, loading, notice, problem } from "./lib/notices.js";
import { count } from "./lib/words.js";
import { MY_DAYS, PROGRAMMES, START, whereAmI } from "./links.js";
import { dropRoutesBut, everyTap } from "./phone/kept.js";
import { dropPage, isOldVersion, isStale } from "./phone/offline.js";
import { Phone } from "./phone/phone.js";
import { phoneScreen } from "./phone/screens.js";
import { isOwed } from "./phone/taps.js";
import { registerScreen } from "./register/register.js";
import { rosterScreen } from "./roster/roster.js";
import { samplesScreen } from "./samples/samples.js";
import { sheetScreen } from "./sheet/sheet.js";
import { redeemSignIn, signInScreen, whoAmI } from "./sign-in.js";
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
/** A technician's phone, which outlives the screens. @type {{ token: string | null, end: AbortController, phone: Promise<Phone> } | null} */
let signedIn = null;

/**
 * @param {string[]} address
 * @param {import("./frame.js").Context} context
 */
async function dispatcherScreen([section, id, part, detail], context) {
  await loadSettings();
  if (isStale()) await dropPage().then(() => location.reload());
  context.signal.throwIfAborted();
  if (section === "new-programme") return (await programmeScreens()).newProgrammeScreen(context);
  if (section === "programmes" && !id) return (await programmeScreens()).programmeList(context);
  if (section === "programmes") return (await programmeScreens()).programmeScreen(context, id, part, detail);
  if (section !== "days" || !id) return (OFFICE.get(section) ?? startScreen)(context);
  if (part === "routes") return sheetScreen(context, id, detail);
  return boardScreen(context, id, part === "at" ? detail : undefined);
}

/** They are loaded only when they are wanted, so that a phone and a board open no slower for them. */
const programmeScreens = () =>
  import("./programme/screens.js").catch((error) => {
    // After an upgrade, the service no longer has the files of the version that is open.
    if (isOldVersion()) location.reload();
    throw error;
  });

/** A technician whom the service has named once is not asked after again: there may be no signal. */
async function findCaller() {
  const asked = token();
  const caller = keptHolder() ?? (await whoAmI());
  if (caller.technician && token() === asked) keepHolder(caller);
  return caller;
}

/** @param {string} technician */
function phoneOf(technician) {
  if (signedIn?.token === token()) return signedIn.phone;
  closePhone();
  // The route opens at its next stop, and not where it was last scrolled to.
  history.scrollRestoration = "manual";
  const end = new AbortController();
  signedIn = { token: token(), end, phone: Phone.open(technician, end.signal) };
  return signedIn.phone;
}

function closePhone() {
  signedIn?.end.abort();
  signedIn = null;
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
    await redeemSignIn();
    const caller = await findCaller();
    signal.throwIfAborted();
    const context = { caller, signal };
    if (!caller.technician) closePhone();
    const element = await (caller.technician
      ? phoneScreen(whereAmI(), context, await phoneOf(caller.technician))
      : dispatcherScreen(whereAmI(), context));
    if (!signal.aborted) fill(root, element);
  } catch (error) {
    if (!signal.aborted) fill(root, failure(error));
  }
}

/** @param {unknown} error */
function failure(error) {
  const missing = error instanceof ApiError && error.status === 404;
  const [noun, home] = !signedIn && whereAmI()[0] === "programmes" ? ["programme", PROGRAMMES] : ["day", START];
  const all = h("a", { class: "button", href: signedIn ? MY_DAYS : home }, `All ${noun}s`);
  return empty(
    h("h1", {}, missing ? `There is no such ${noun}` : "This page could not be loaded"),
    problem(error),
    h("div", "buttons", !missing && button("Try again", show), all),
  );
}

async function askForToken() {
  if (signingIn) return;
  signingIn = true;
  leave();
  const wasRevoked = keptHolder() !== null;
  closePhone();
  fill(root, signInScreen(show));
  root.querySelector("input")?.focus();
  if (wasRevoked) await dropRoutesBut();
  const owed = (await everyTap()).filter(isOwed).length;
  const text = `This device keeps ${count(owed, "unsent report")}, to be sent when the same technician signs in again.`;
  if (owed && signingIn) root.querySelector("h1")?.after(notice("warning", text));
}

addEventListener(SIGNED_OUT, askForToken);
addEventListener("hashchange", show);
onTokenReplaced(show);
void show();

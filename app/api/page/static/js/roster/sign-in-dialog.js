// Hands a sign-in over as a QR code, and lists those that the technician has.

import { ApiError } from "../api/http.js";
import { allSignIns, createSignIn } from "../api/roster.js";
import { token } from "../api/token.js";
import { button, field, form, submit } from "../lib/controls.js";
import { modal } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { notice, problem, toastError } from "../lib/notices.js";
import { nameOf } from "../lib/words.js";
import { addressField, addressWarning } from "./phone-address.js";
import { HERE, signInList } from "./sign-in-list.js";

/** @import { RosterEntry } from "../api/roster.js" */
/** @import { Roster } from "./roster.js" */

const POLL_MS = 2000;

/**
 * @param {Roster} roster
 * @param {RosterEntry} entry
 */
export function signInDialog(roster, entry) {
  const [stage, list] = [h("div", "stack"), h("div", "stack tight")];
  const close = button("Close", () => dialog.close());
  /** The code on show. @type {Schemas["NewSignIn"] | null} */
  let shown = null;
  let listed = "";

  /** @param {HTMLElement} [outcome] What became of the last code. */
  function offer(outcome) {
    shown = null;
    fill(stage, outcome, token() ? codeForm(entry, showCode) : noTokens());
  }

  /** @param {Schemas["NewSignIn"]} made */
  async function showCode(made) {
    shown = made;
    fill(stage, codeView(made));
    close.focus({ preventScroll: true });
    await refresh().catch(toastError);
  }

  async function refresh() {
    const asked = shown;
    const signIns = await allSignIns(roster.signal, entry.id);
    // An answer to a question from before the code was made cannot have it.
    if (asked !== shown) return;
    const own = signIns.find(({ name }) => name === shown?.name);
    if (shown && own && !own.code_expires_at) offer(notice("info", "The code was used. The phone is signed in."));
    else if (shown && own?.code_expires_at !== shown.code_expires_at) {
      offer(notice("warning", "The code has expired or was withdrawn, and nobody used it."));
    }
    if (JSON.stringify(signIns) !== listed) {
      listed = JSON.stringify(signIns);
      fill(list, signIns.length > 0 && [h("h3", {}, "Sign-ins"), signInList(signIns, refresh)]);
    }
    if (dialog.open && !dialog.contains(document.activeElement)) close.focus({ preventScroll: true });
  }

  /** The next round makes up for one that got no answer. */
  const poll = () => refresh().catch((error) => error instanceof ApiError || toastError(error));
  offer();
  const title = ["Sign in ", bdi(nameOf(entry))];
  const dialog = modal("hand-over", title, h("div", "stack", stage, list, h("div", "buttons end", close)));
  const timer = setInterval(poll, POLL_MS);
  dialog.addEventListener("close", () => {
    clearInterval(timer);
    roster.reload().catch(toastError);
  });
  return refresh();
}

/**
 * @param {RosterEntry} entry
 * @param {(made: Schemas["NewSignIn"]) => Promise<void>} onMade
 */
function codeForm(entry, onMade) {
  const [address, fault] = [addressField(), h("div")];
  const confirm = submit("Make a QR code");
  confirm.autofocus = true;

  async function make() {
    try {
      const made = await createSignIn(entry.id, address.value());
      address.remember();
      await onMade(made);
    } catch (error) {
      fill(fault, problem(error));
    }
  }

  const purpose = h("p", {}, "The phone that scans the code sees this technician's routes, and reports on them.");
  return form("stack", make, purpose, address.element, fault, confirm);
}

/** @param {Schemas["NewSignIn"]} made */
function codeView({ link, qr_code, code_expires_at }) {
  const text = h("input", { readonly: true, dir: "ltr", value: link, onfocus: () => void text.select() });
  const copied = h("small", { role: "status" });
  async function copy() {
    text.focus();
    // Over plain HTTP, a page has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    copied.textContent = isCopied ? "Copied." : "The link is selected. Copy it with the keyboard.";
  }
  const warning = addressWarning(link);
  return h(
    "div",
    "stack",
    h("img", { class: "qr", src: qr_code, alt: "QR code of the link below" }),
    h("p", {}, `Scan it with the phone's camera. It works once, until ${HERE.clock(code_expires_at ?? 0)}.`),
    warning && notice("warning", warning),
    h("div", "link-line", field("Or send this link", text), button("Copy", copy, { icon: "copy" }), copied),
  );
}

const noTokens = () =>
  h(
    "div",
    "stack",
    notice("warning", "This service has no tokens yet, so it serves this computer alone."),
    h(
      "p",
      {},
      "From the first token on, everybody needs one. A technician's would lock you out, so yours comes first:",
    ),
    h(
      "ol",
      "steps",
      h("li", {}, "Where the service runs, run ", h("code", {}, 'wellround token create "Control room"'), "."),
      h("li", {}, "Reload this page, and sign in with that token."),
      h("li", {}, "Give the service an address that phones can reach, with HTTPS."),
    ),
  );

import { ApiError, json } from "./api/http.js";
import { redeemCode } from "./api/roster.js";
import { forgetToken, keepToken, token } from "./api/token.js";
import { logo } from "./frame.js";
import { button, field, form, submit } from "./lib/controls.js";
import { bdi, fill, h } from "./lib/dom.js";
import { notice, problem, toast } from "./lib/notices.js";
import { START, whereAmI } from "./links.js";

const LONGEST_CODE = 100;

/** @returns {Promise<Caller>} */
export const whoAmI = () => json("me");

/** @param {() => void} onSignedIn */
export function signInScreen(onSignedIn) {
  document.title = "Sign in · Wellround";
  const fault = h("div", {}, token() && notice("warning", "Your token is no longer valid."));
  forgetToken();
  // A phone may learn that its old token is revoked just as it is offered a new one.
  const code = offeredCode();
  if (code !== null) return codeScreen(code, onSignedIn);
  const secret = h("input", { type: "password", required: true, autocomplete: "current-password", autofocus: true });
  const lasting = h("input", { type: "checkbox" });

  async function signIn() {
    const typed = secret.value.trim();
    const refusal = notice("danger", "The service does not know this token. It may have been revoked.");
    // A header cannot carry other characters, and no token has any.
    if (!/^[!-~]+$/.test(typed)) return fill(fault, refusal);
    keepToken(typed, lasting.checked);
    try {
      await whoAmI();
      onSignedIn();
    } catch (error) {
      forgetToken();
      fill(fault, error instanceof ApiError && error.status === 401 ? refusal : problem(error));
    }
  }

  return h(
    "main",
    "sign-in",
    form(
      "card stack",
      signIn,
      h("h1", "brand", logo(), "Sign in to Wellround"),
      field("Token", secret),
      h("label", "row", lasting, "Stay signed in on this device"),
      fault,
      submit("Sign in"),
      h("small", {}, "A technician signs in by scanning a code from the dispatcher's roster."),
      h("small", {}, "Whoever runs the service issues tokens with ", h("code", {}, "wellround token create"), "."),
    ),
  );
}

/**
 * At the address of a sign-in's link, offers to exchange its code for a token, and ends when that is settled.
 * It waits for a tap, since a messenger or a mail filter may open the link first, and would spend the code.
 * @returns {Promise<void>}
 */
export async function redeemSignIn() {
  const code = offeredCode();
  if (code === null) return;
  document.title = "Sign in · Wellround";
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  await new Promise((resolve) =>
    fill(
      root,
      codeScreen(code, () => resolve(null)),
    ),
  );
}

function offeredCode() {
  const [section, code = ""] = whereAmI();
  return section === "sign-in" ? code.slice(0, LONGEST_CODE) : null;
}

/**
 * @param {string} code
 * @param {() => void} onSettled
 */
function codeScreen(code, onSettled) {
  // Until the tap it stays in the address, for "Open in browser" in a camera's or a messenger's own view.
  const forgetCode = () => history.replaceState(null, "", START);
  const fault = h("div");
  const confirm = submit("Sign in on this device");
  const offer = h(
    "div",
    "stack",
    h("p", {}, "This code signs one device in to a technician's routes. It works once."),
    token() && notice("warning", "This device is already signed in. The code's sign-in would take that one's place."),
  );
  const decline = button(token() ? "Keep the present sign-in" : "Use a token instead", () => {
    forgetCode();
    onSettled();
  });

  async function redeem() {
    forgetCode();
    try {
      const issued = await redeemCode(code);
      keepToken(issued.token, true);
      toast(["Signed in as ", bdi(issued.technician ?? issued.name), "."]);
      onSettled();
    } catch (error) {
      fill(fault, problem(error));
      // After any other failure, such as a lost signal, the same code may still work.
      if (!(error instanceof ApiError && [404, 409].includes(error.status))) return;
      offer.hidden = confirm.hidden = true;
      decline.focus();
    }
  }

  const heading = h("h1", "brand", logo(), "Sign in to Wellround");
  return h("main", "sign-in", form("card stack", redeem, heading, offer, fault, confirm, decline));
}

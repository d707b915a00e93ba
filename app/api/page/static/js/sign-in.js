import { ApiError, json } from "./api/http.js";
import { forgetToken, keepToken, token } from "./api/token.js";
import { logo } from "./frame.js";
import { field, form, submit } from "./lib/controls.js";
import { fill, h } from "./lib/dom.js";
import { notice, problem } from "./lib/notices.js";

/** @returns {Promise<Caller>} */
export const whoAmI = () => json("me");

/** @param {() => void} onSignedIn */
export function signInScreen(onSignedIn) {
  document.title = "Sign in · Wellround";
  const fault = h("div", {}, token() && notice("warning", "Your token is no longer valid."));
  forgetToken();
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
      h("small", {}, "Whoever runs the service issues tokens with ", h("code", {}, "wellround token create"), "."),
    ),
  );
}

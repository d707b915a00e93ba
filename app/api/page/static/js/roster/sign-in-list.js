// Sign-ins, each with a way to revoke it.

import { revokeSignIn } from "../api/roster.js";
import { button } from "../lib/controls.js";
import { bdi, fill, h } from "../lib/dom.js";
import { problem } from "../lib/notices.js";
import { Zone, longDate } from "../lib/time.js";

/** @import { SignIn } from "../api/roster.js" */

/** A sign-in belongs to no day, so its times are those of the dispatcher's own clock. */
export const HERE = new Zone(Intl.DateTimeFormat().resolvedOptions().timeZone);

/**
 * @param {SignIn[]} signIns
 * @param {() => Promise<void>} onRevoked
 */
export const signInList = (signIns, onRevoked) =>
  h(
    "ul",
    "sign-ins",
    signIns.map((signIn) => line(signIn, onRevoked)),
  );

/**
 * @param {SignIn} signIn
 * @param {() => Promise<void>} onRevoked
 */
function line({ name, technician, created_at, code_expires_at }, onRevoked) {
  const since = code_expires_at
    ? `Code not used yet, good until ${HERE.clock(code_expires_at)}`
    : `Since ${longDate(HERE.date(created_at))}, ${HERE.clock(created_at)}`;
  const question = h("div", "stack tight");
  const start = button("Revoke", () => (code_expires_at ? revoke() : askFirst()), {
    look: "small",
    "aria-label": `Revoke ${name}`,
  });

  async function revoke() {
    try {
      await revokeSignIn(name);
      await onRevoked();
    } catch (error) {
      question.append(problem(error));
    }
  }

  function askFirst() {
    const keep = button("Keep it", () => (fill(question), start.focus()), { look: "small" });
    const effect = "Its phone is signed out at once, and can send no report until it signs in again.";
    const confirm = button("Revoke for good", revoke, { look: "small danger" });
    fill(question, h("p", {}, effect), h("div", "buttons end", keep, confirm));
    keep.focus();
  }

  const whose = name !== technician && [" · for ", bdi(technician)];
  const words = h("div", "grow", h("b", {}, bdi(name)), h("small", {}, since, whose));
  return h("li", "stack tight", h("div", "row", words, start), question);
}

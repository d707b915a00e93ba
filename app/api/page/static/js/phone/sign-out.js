// Signing out, which leaves nothing in the browser.

import { SIGNED_OUT } from "../api/http.js";
import { keptHolder } from "../api/token.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { count } from "../lib/words.js";
import { START } from "../links.js";
import { dropEverything, everyTap } from "./kept.js";
import { dropPage } from "./offline.js";
import { isOwed } from "./taps.js";

const otherTabs = new BroadcastChannel("wellround sign-out");
// A technician's other tab may have a token of its own, and would keep the route anew.
otherTabs.onmessage = () => keptHolder() && restart();

export async function signOut() {
  const owed = (await everyTap()).filter(isOwed).length;
  if (!owed) return clear();
  ask(
    { title: "Sign out?", verb: "Delete and sign out", action: clear },
    notice("danger", `${count(owed, "report")} on this device did not reach the service, and would be lost.`),
    h("p", {}, "Whoever made a report must be signed in, with a signal, for it to be sent."),
  );
}

async function clear() {
  otherTabs.postMessage(null);
  await Promise.all([dropEverything(), dropPage()]);
  restart();
}

function restart() {
  // The token, the service's clock and whatever was half typed.
  for (const storage of [sessionStorage, localStorage])
    for (const key of Object.keys(storage)) if (key.startsWith("wellround.")) storage.removeItem(key);
  history.replaceState(null, "", START);
  // A reload leaves nothing of the day in the page's memory, but offline there is no page left to load.
  if (navigator.onLine) location.reload();
  else dispatchEvent(new Event(SIGNED_OUT));
}

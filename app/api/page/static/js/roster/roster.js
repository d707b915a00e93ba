// The roster: who can be sent out, with their shifts, skills, coolers and sign-ins.

import { json } from "../api/http.js";
import { allSignIns, allTechnicians } from "../api/roster.js";
import { officeBar } from "../frame.js";
import { button, searchBox } from "../lib/controls.js";
import { fill, findKey, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { count, nameOf, numberedId, searched } from "../lib/words.js";
import { editEntry } from "./entry-form.js";
import { signInList } from "./sign-in-list.js";
import { rosterTable } from "./table.js";

/** @import { RosterEntry, SignIn } from "../api/roster.js" */

/**
 * @typedef {object} Roster
 * @property {RosterEntry[]} entries
 * @property {SignIn[]} signIns
 * @property {Map<string, string>} depots The names of the register's depots, by their ids.
 * @property {AbortSignal} signal
 * @property {() => Promise<void>} reload
 */

// As many as a day may have.
const MAX_DEPOTS = 500;

/** @param {import("../frame.js").Context} context */
export async function rosterScreen({ caller, signal }) {
  document.title = "Roster · Wellround";
  /** @type {Roster} */
  const roster = { entries: [], signIns: [], depots: await depotNames(signal), signal, reload };
  const [total, list, others] = [h("span", { class: "muted", role: "status" }), h("div"), h("div")];
  const search = searchBox("Find a technician", show);
  const freeId = () => numberedId("T", new Set(roster.entries.map(({ id }) => id)));
  const add = button("Add a technician", () => editEntry(roster, { id: freeId() }, true), {
    icon: "plus",
    look: "primary",
  });

  async function reload() {
    const [entries, signIns] = await Promise.all([allTechnicians(signal), allSignIns(signal)]);
    Object.assign(roster, { entries, signIns });
    show();
  }

  function show() {
    const found = searched(roster.entries, search.value);
    const none = roster.entries.length
      ? "No technician has that id or name."
      : "Nobody is on the roster yet. Add each technician once, and every new day can take them from here.";
    total.textContent = (search.value.trim() && `${found.length} of `) + count(roster.entries.length, "technician");
    search.hidden = !roster.entries.length;
    fill(list, h("div", "card listing", found.length ? rosterTable(roster, found) : empty(none)));
    fill(others, otherSignIns(roster));
  }

  await reload();
  const heading = h("div", "listing-head", h("h1", {}, "Roster"), total, search, add);
  const main = h("main", "stack listing-page", heading, list, others);
  returnFocus(main, add, signal);
  return h("div", {}, officeBar(caller), main);
}

/** @param {AbortSignal} signal */
async function depotNames(signal) {
  /** @type {{ sites: Site[] }} */
  const { sites } = await json("sites", { query: { kind: "depot", limit: MAX_DEPOTS }, signal });
  return new Map(sites.map((site) => [site.id, nameOf(site)]));
}

/** Those that `wellround token create` made for ids that the roster lacks. @param {Roster} roster */
function otherSignIns(roster) {
  const ids = new Set(roster.entries.map(({ id }) => id));
  const others = roster.signIns.filter(({ technician }) => !ids.has(technician));
  const heading = h("h2", {}, "Sign-ins of technicians who are not on the roster");
  return others.length > 0 && h("section", "card stack", heading, signInList(others, roster.reload));
}

/**
 * A dialog's opener is drawn anew while the dialog is open, so the browser cannot give the focus back to it.
 * @param {HTMLElement} main
 * @param {HTMLElement} fallback
 * @param {AbortSignal} signal
 */
function returnFocus(main, fallback, signal) {
  let key = "";
  main.addEventListener("focusin", ({ target }) => (key = (target instanceof HTMLElement && target.dataset.key) || ""));
  const observer = new MutationObserver(() => {
    if (key && document.activeElement === document.body) (findKey(main, key) ?? fallback).focus();
  });
  observer.observe(document.body, { childList: true });
  signal.addEventListener("abort", () => observer.disconnect());
}

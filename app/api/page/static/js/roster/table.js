// The roster's rows.

import { deleteTechnician } from "../api/roster.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, h } from "../lib/dom.js";
import { duration } from "../lib/time.js";
import { count, nameOf } from "../lib/words.js";
import { editEntry } from "./entry-form.js";
import { signInDialog } from "./sign-in-dialog.js";

/** @import { RosterEntry, SignIn } from "../api/roster.js" */
/** @import { Child } from "../lib/dom.js" */
/** @import { Roster } from "./roster.js" */

const HEADERS = ["Technician", "Shift", "Depot", "Skills", "Cooler", "Sign-in"];

/**
 * @param {Roster} roster
 * @param {RosterEntry[]} entries
 */
export function rosterTable(roster, entries) {
  const headers = [...HEADERS, h("span", "unseen", "Actions")].map((text) => h("th", { scope: "col" }, text));
  const rows = entries.map((entry) => row(roster, entry));
  return h("table", "roster", h("thead", {}, h("tr", {}, headers)), h("tbody", {}, rows));
}

/**
 * @param {Roster} roster
 * @param {RosterEntry} entry
 */
function row(roster, entry) {
  const signIns = roster.signIns.filter(({ technician }) => technician === entry.id);
  const skills = entry.skills.map((skill) => h("span", "tag", bdi(skill)));
  const cells = [
    entry.shift ? shiftWords(entry.shift) : usual("The day's"),
    entry.start || entry.end ? depotWords(entry, roster.depots) : usual("The day's"),
    skills.length ? h("div", "skills", skills) : usual("None"),
    entry.capacity === null ? usual("Any") : count(entry.capacity, "sample"),
    signInTag(signIns),
  ];
  /** @type {(text: string, icon: import("../lib/icons.js").IconName, action: () => unknown) => HTMLElement} */
  const control = (text, icon, action) =>
    button(`${text} ${nameOf(entry)}`, action, { icon, look: "bare", "data-key": `${text} ${entry.id}` });
  return h(
    "tr",
    {},
    h("th", { scope: "row" }, h("b", {}, bdi(nameOf(entry))), entry.name && h("small", {}, bdi(entry.id))),
    cells.map((cell, index) => h("td", { "data-label": HEADERS[index + 1] }, h("div", {}, cell))),
    h(
      "td",
      "controls",
      control("Sign in", "qr", () => signInDialog(roster, entry)),
      control("Edit", "edit", () => editEntry(roster, entry, false)),
      control("Delete", "trash", () => askToDelete(roster, entry)),
    ),
  );
}

/** @param {string} text */
const usual = (text) => h("span", "muted", text);

/**
 * @param {Schemas["RosterShift"]} shift
 * @returns {Child}
 */
function shiftWords({ start, end, max_minutes, overtime_minutes, break: pause }) {
  const limits = [
    pause && `${duration(pause.minutes)} break`,
    max_minutes !== null && `at most ${duration(max_minutes)}`,
    overtime_minutes > 0 && `${duration(overtime_minutes)} overtime`,
  ].filter((limit) => typeof limit === "string");
  const unbroken = limits.map((limit) => limit.replaceAll(" ", "\u00a0")).join(" · ");
  return [end ? `${start}–${end}` : `From ${start}`, unbroken && h("small", {}, unbroken)];
}

/**
 * @param {RosterEntry} entry
 * @param {Roster["depots"]} names
 * @returns {Child}
 */
const depotWords = ({ start, end }, names) => [
  start ? bdi(names.get(start) ?? start) : usual("The day's"),
  end && end !== start && h("small", {}, "Ends at ", bdi(names.get(end) ?? end)),
];

/** @param {SignIn[]} signIns */
function signInTag(signIns) {
  const devices = signIns.filter((signIn) => !signIn.code_expires_at).length;
  const tags = [
    devices > 0 && h("span", "tag good", count(devices, "sign-in")),
    devices < signIns.length && h("span", "tag info", "Code not used yet"),
  ];
  return signIns.length ? h("div", "skills", tags) : usual("None");
}

/**
 * @param {Roster} roster
 * @param {RosterEntry} entry
 */
function askToDelete(roster, entry) {
  const action = () => deleteTechnician(entry.id).then(roster.reload);
  const effect =
    "Their sign-ins are revoked, so their phone can send no more reports. Days that are planned keep them.";
  ask({ title: ["Delete ", bdi(nameOf(entry)), " from the roster?"], verb: "Delete", action }, h("p", {}, effect));
}

// What a schedule says beside its dates: what is unscheduled, what moved, and its warnings.

import { titled } from "../day/stops.js";
import { folded } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { longList } from "../lib/paging.js";
import { longDate, shortDate, spanText } from "../lib/time.js";
import { byId, count, reasonLabel } from "../lib/words.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { OpenProgramme } from "./state.js" */

const BATCH = 10;
const UNFOLDED = 3;

/** @param {OpenProgramme} open */
export function scheduleNotes(open) {
  const { schedule, warnings: ofInput = [] } = open.state.programme;
  const warnings = [...new Set([...(schedule.warnings ?? []), ...ofInput])];
  return h(
    "div",
    "stack",
    unscheduled(open, schedule),
    schedule.number > 1 && moves(open, schedule),
    warnings.length > 0 &&
      card(
        "Warnings",
        warnings.length,
        longList(warnings, (text) => open.inWords(text), BATCH),
      ),
  );
}

/** @type {(title: string, number: number, ...body: Child[]) => HTMLElement} */
const card = (title, number, ...body) =>
  h(
    "section",
    { class: "card stack tight", "aria-label": title },
    h("div", "row", h("h2", {}, title), number > 0 && h("span", "tag warning", number.toLocaleString("en"))),
    ...body,
  );

/** @type {(open: OpenProgramme, schedule: Schedule) => HTMLElement} */
function unscheduled(open, { unscheduled: entries = [], missing_count }) {
  /** @param {(typeof entries)[number]} entry */
  const line = ({ id, period_start, period_end, missing, detail, repeat }) => [
    h("div", "row", h("b", "grow", titled(open.named(id))), repeat && h("span", "tag danger", "Repeat")),
    h("div", {}, `${count(missing, "visit")} missing, ${spanText(period_start, period_end)}`),
    h("small", {}, open.inWords(detail, id)),
  ];
  const reasons = [...new Set(entries.map(({ reason }) => reason))];
  const groups = reasons.map((reason) => {
    const own = entries
      .filter((entry) => entry.reason === reason)
      .sort((one, other) => Number(other.repeat) - Number(one.repeat));
    const visits = own.reduce((sum, { missing }) => sum + missing, 0);
    const group = folded(`${reasonLabel(reason)}: ${count(visits, "visit")}`, longList(own, line, BATCH));
    return Object.assign(group, { open: entries.length <= UNFOLDED });
  });
  const none = h("p", "muted", icon("check"), " Every visit that is owed has a date.");
  return card("Unscheduled", missing_count ?? 0, groups.length ? h("div", {}, groups) : none);
}

/** @type {(open: OpenProgramme, schedule: Schedule) => HTMLElement} */
function moves(open, { changes = [], number, from }) {
  /** @param {string[]} dates */
  const listed = (dates) => dates.map(shortDate).join(", ");
  /** @param {(typeof changes)[number]} change */
  function line({ id, removed, added }) {
    const text = !added.length
      ? `Taken off ${listed(removed)}`
      : !removed.length
        ? `Added on ${listed(added)}`
        : `From ${listed(removed)} to ${listed(added)}`;
    return [h("b", {}, titled(open.named(id))), h("div", {}, text)];
  }
  /** What was moved, then what was only taken off, then what is new. @param {(typeof changes)[number]} change */
  const rank = ({ removed, added }) => (removed.length ? Number(!added.length) : 2);
  const ordered = changes.toSorted((one, other) => rank(one) - rank(other) || byId(one, other));
  const outcome = changes.length
    ? `The dates of ${count(changes.length, "site")} changed.`
    : "No visit changed its date.";
  const summary = h(
    "p",
    { class: "muted", role: "status" },
    `Schedule ${number} planned again from ${longDate(from)}. ${outcome}`,
  );
  return card("What moved", 0, summary, changes.length > 0 && longList(ordered, line, BATCH));
}

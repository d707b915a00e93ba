// A page of what is owed. What only the clock says is done never stands with what was reported.

import { titled } from "../day/stops.js";
import { classes, h } from "../lib/dom.js";
import { spanText } from "../lib/time.js";
import { count } from "../lib/words.js";

/** @type {Record<ComplianceRow["status"], { text: string, tone: string }>} */
export const STATUSES = {
  missed: { text: "Missed", tone: "danger" },
  at_risk: { text: "At risk", tone: "warning" },
  planned: { text: "Planned", tone: "info" },
  assumed: { text: "Assumed done", tone: "assumed" },
  confirmed: { text: "Confirmed", tone: "good" },
};

/** @type {{ name: string, hint?: string, look?: string, of(row: ComplianceRow): number }[]} */
const FIGURES = [
  { name: "Required", of: (row) => row.required },
  { name: "Confirmed", hint: "reported", of: (row) => row.confirmed },
  { name: "Assumed", hint: "by the clock only", look: "tag assumed", of: (row) => row.done - row.confirmed },
  { name: "Planned", of: (row) => row.planned },
  { name: "Missing", look: "tag danger", of: (row) => row.missing },
];

/** @param {ComplianceRow[]} rows */
export function complianceTable(rows) {
  const headers = h(
    "tr",
    {},
    ["Site or quota", "Period", "Status"].map((text) => h("th", { scope: "col" }, text)),
    FIGURES.map(({ name, hint }) => h("th", { scope: "col", class: "number" }, name, hint && h("small", {}, hint))),
  );
  const table = h("table", {}, h("thead", {}, headers), h("tbody", {}, rows.map(line)));
  return h("section", { class: "card listing owed", "aria-label": "What is owed" }, table);
}

/** @param {ComplianceRow} row */
function line(row) {
  const { text, tone } = STATUSES[row.status];
  const left = row.status === "at_risk" && h("span", "muted", ` ${count(row.dates_left, "date")} left`);
  const figures = FIGURES.map(({ name, look, of }) => {
    const figure = h("span", classes(of(row) ? look : "muted"), of(row).toLocaleString("en"));
    return h("td", { class: classes("number", !of(row) && "nil"), "data-label": name }, h("div", {}, figure));
  });
  return h(
    "tr",
    {},
    h("th", { scope: "row" }, titled(row), row.kind === "quota" && [" ", h("span", "tag", "Quota")]),
    h("td", { "data-label": "Period" }, spanText(row.period_start, row.period_end)),
    h("td", { "data-label": "Status" }, h("div", {}, h("span", `tag ${tone}`, text), left)),
    figures,
  );
}

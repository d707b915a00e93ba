// What is owed in each period and how much of it is done, the worst first.

import { downloadCompliance, readCompliance } from "../api/programmes.js";
import { button, field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { newestAnswer, pager } from "../lib/paging.js";
import { count } from "../lib/words.js";
import { dateInput } from "../start/calendar-fields.js";
import { STATUSES, complianceTable } from "./compliance-table.js";

const PAGE = 50;
const TYPING_MS = 250;
const FORMATS = { xlsx: "Excel", csv: "CSV" };

/** @param {import("./state.js").OpenProgramme} open */
export async function complianceTab(open) {
  // Kept with this step of the history, so that it outlasts a reload.
  const kept = history.state?.owed;
  let [status, skipped, timer] = [kept?.status ?? "", kept?.skipped ?? 0, 0];
  const on = dateInput(kept?.on ?? open.today);
  const search = h("input", { type: "search", dir: "auto", maxlength: 200, placeholder: "Id or name", value: kept?.q });
  const filter = () => ({ on: on.value, q: search.value.trim(), status });
  const [total, list] = [h("span", { class: "grow muted", role: "status" }), h("div")];
  const choices = h("div", { class: "buttons", role: "group", "aria-label": "Status" });
  const read = newestAnswer(list, open.signal, () => fill(total));

  /** @param {number} offset */
  function load(offset) {
    skipped = offset;
    history.replaceState({ owed: { ...filter(), skipped } }, "");
    return read(() => readCompliance(open.id, { ...filter(), limit: PAGE, offset }, open.signal), show);
  }

  /** @param {Schemas["Compliance"]} page */
  function show(page) {
    if (skipped && !page.rows.length) return void load(0);
    /** @type {(name: string, text: string, number: number) => HTMLElement} */
    const choice = (name, text, number) => {
      const choose = () => {
        status = name;
        return load(0);
      };
      return button(`${text} ${number.toLocaleString("en")}`, choose, {
        "aria-pressed": name === status,
        "data-key": text,
      });
    };
    const all = Object.values(page.counts).reduce((sum, number) => sum + number, 0);
    const each = Object.entries(STATUSES).map(([name, { text }]) => choice(name, text, page.counts[name] ?? 0));
    fill(choices, choice("", "All", all), each);
    fill(total, count(page.total, "row"));
    const table = page.total ? complianceTable(page.rows) : h("div", "card", empty("Nothing that is owed matches."));
    fill(list, h("div", "stack", table, page.total > PAGE && pager({ total: page.total, skipped, size: PAGE }, load)));
  }

  function typed() {
    clearTimeout(timer);
    // A year is the year 2 while its first digit is typed.
    timer = setTimeout(() => open.signal.aborted || !on.validity.valid || load(0), TYPING_MS);
  }

  await load(skipped);
  const { programme } = open.state;
  open.watch(["programme"], (state) => state.programme === programme || load(skipped));
  const files = Object.entries(FORMATS).map(([format, text], index) =>
    button(text, () => downloadCompliance(open.id, filter(), format), { icon: index ? undefined : "download" }),
  );
  return h(
    "div",
    "stack",
    h(
      "div",
      { class: "owed-filter", role: "search", oninput: typed },
      field("On the morning of", on),
      field("Site or quota", search),
      choices,
    ),
    h(
      "div",
      "buttons",
      total,
      h("div", { class: "joined", role: "group", "aria-label": "Download these rows" }, files),
    ),
    list,
  );
}

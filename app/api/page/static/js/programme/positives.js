// Entering a failed sample, and where the repeats of each went.

import { serviceTime } from "../api/clock.js";
import { enterPositive } from "../api/programmes.js";
import { titled } from "../day/stops.js";
import { idSuggestions, suggesting } from "../fields/suggesting.js";
import { field, form, submit } from "../lib/controls.js";
import { bdi, fill, h } from "../lib/dom.js";
import { empty, notice, problem, toast } from "../lib/notices.js";
import { longList } from "../lib/paging.js";
import { longDate, timestamp } from "../lib/time.js";
import { nameOf, searched } from "../lib/words.js";
import { boardLink, programmeLink } from "../links.js";
import { dateInput } from "../start/calendar-fields.js";
import { someOf } from "../start/some-of.js";

/** @import { OpenProgramme } from "./state.js" */

/** @type {Record<Schemas["RepeatStatus"], [text: string, tone: string]>} */
const STATUSES = {
  planned: ["Planned", "info"],
  done: ["Assumed done", "assumed"],
  confirmed: ["Confirmed", "good"],
  late: ["Taken late", "danger"],
  missing: ["In no route", "danger"],
};

/** @param {OpenProgramme} open */
export function positivesTab(open) {
  const list = h("section", { "aria-label": "Failed samples so far", class: "positives" });
  open.watch(["programme"], ({ programme: { positives = [] } }) => {
    const cards = longList(positives.toReversed(), (positive) => positiveCard(open, positive));
    fill(list, positives.length ? cards : h("div", "card", empty("No failed sample has been entered.")));
  });
  return h("div", "failed-samples", positiveForm(open), list);
}

/** @param {OpenProgramme} open */
function positiveForm(open) {
  const { visits } = open.state.programme;
  const { input: site, list } = suggesting({ required: true, placeholder: "Its id or name" }, (typed) =>
    idSuggestions(searched(visits, typed)),
  );
  const [date, time] = [dateInput(), h("input", { type: "time", required: true })];
  const when = h("div", "fields", field("Result known on", date), field("At", time));
  let isTimeTyped = false;
  when.addEventListener("input", () => (isTimeTyped = true));
  const [outcome, fault] = [h("p", { class: "muted", role: "status" }), h("div")];

  /** By its id, or by a name that only one has. */
  function chosen() {
    const typed = site.value.trim();
    const named = visits.filter(({ name }) => name === typed);
    return visits.find(({ id }) => id === site.value || id === typed) ?? (named.length === 1 ? named[0] : undefined);
  }

  function explain() {
    const visit = chosen();
    site.setCustomValidity(visit ? "" : "Choose one of this programme's sites.");
    const others = visit?.repeats?.map((id) => nameOf(open.named(id))) ?? [];
    const company = others.length ? `, with ${someOf(others)}` : ". It has no repeat sites";
    fill(outcome, visit && [bdi(nameOf(visit)), ` will be sampled again within 24 hours${company}.`]);
  }

  /** The screen may have stood open for hours. */
  function setNow() {
    if (!isTimeTyped) [date.value, time.value] = [open.today, open.zone.clock(serviceTime())];
  }
  setNow();
  for (const listener of [explain, setNow]) site.addEventListener("input", listener);

  async function send() {
    const visit = chosen();
    if (!visit) return;
    fill(fault);
    try {
      await enterPositive(open.id, { visit: visit.id, at: timestamp(open.zone.at(date.value, time.value)) });
    } catch (error) {
      return fill(fault, problem(error));
    }
    await open.reload();
    site.form?.reset();
    isTimeTyped = false;
    setNow();
    explain();
    toast(["Entered the failed sample of ", bdi(nameOf(visit)), "."]);
  }

  return form(
    "card stack",
    send,
    h("h2", {}, "Enter a failed sample"),
    h("div", {}, field("Site", site), list),
    when,
    outcome,
    h("small", {}, "The repeats are urgent, and may change the routes of a day under way. This cannot be undone."),
    fault,
    h("div", "buttons", submit("Plan the repeats")),
  );
}

/** @type {(open: OpenProgramme, positive: Schemas["Positive"]) => HTMLElement} */
function positiveCard(open, { visit, at, due, repeats, warnings }) {
  /** @param {string} moment */
  const when = (moment) => `${longDate(open.zone.date(moment))} ${open.zone.clock(moment)}`;
  /** @param {Schemas["RepeatSample"]} repeat */
  function line({ visit: id, name, status, date, day_id, begin, is_late, reported }) {
    const href = day_id ? boardLink(day_id) : programmeLink(open.id, "dates", date ?? "");
    return h(
      "li",
      "buttons",
      h("span", "grow", titled({ id, name })),
      date && h("a", { href }, begin ? when(begin) : longDate(date)),
      date && !day_id && h("span", "tag warning", "Not released"),
      is_late && status !== "late" && h("span", "tag danger", "Too late"),
      status === "late" && !reported && h("span", "tag assumed", "Assumed"),
      h("span", `tag ${STATUSES[status][1]}`, STATUSES[status][0]),
    );
  }
  return h(
    "div",
    "card stack tight",
    h("h2", {}, titled(open.named(visit))),
    h("p", "muted", `Known on ${when(at)}. Repeats are due by ${when(due)}.`),
    warnings.map((text) => notice("warning", open.inWords(text))),
    h("ul", "ruled", repeats.map(line)),
  );
}

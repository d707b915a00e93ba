// A programme's schedule month by month, beside what it leaves out and what it moved.

import { isUnfinished } from "../api/days.js";
import { downloadSchedule } from "../api/programmes.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty, loading } from "../lib/notices.js";
import { datesBetween, duration, monthName, monthStart } from "../lib/time.js";
import { count } from "../lib/words.js";
import { programmeLink } from "../links.js";
import { monthTable } from "./month.js";
import { scheduleNotes } from "./notes.js";
import { isMissed, scheduleTag } from "./words.js";

/** @import { OpenProgramme } from "./state.js" */

const FORMATS = { xlsx: "Excel", csv: "CSV", ics: "Calendar file" };

/**
 * @param {OpenProgramme} open
 * @param {string} wanted The month to begin with, as "2027-03". By default the nearest to today.
 */
export function calendarTab(open, wanted) {
  const { first, last } = open.state.programme;
  const months = [...new Set(datesBetween(first, last).map((date) => monthStart(date)))];
  let month = months.find((each) => each === `${wanted}-01`) ?? monthStart(open.nearestDate);
  const [element, calendar] = [h("div"), h("section", { class: "stack", "aria-label": "Calendar" })];
  const notes = h("div");

  /** @param {string} chosen */
  function turnTo(chosen) {
    month = chosen;
    // In the address, so that it outlasts a reload and a look at a date.
    history.replaceState(null, "", programmeLink(open.id, "calendar", month.slice(0, 7)));
    drawMonth();
  }

  /** @type {(text: string, step: number) => HTMLElement | false} */
  function turner(text, step) {
    const to = months[months.indexOf(month) + step];
    const icon = step < 0 ? "back" : "forward";
    return months.length > 1 && button(text, () => to && turnTo(to), { icon, look: "bare", "aria-disabled": !to });
  }

  function drawMonth() {
    const { schedule } = open.state.programme;
    const title = h("h2", { "aria-live": "polite" }, monthName(month));
    const days = schedule.days?.filter((day) => monthStart(day.date) === month && !isMissed(day)) ?? [];
    const sum = (/** @type {"visits" | "total_minutes"} */ name) =>
      days.reduce((all, day) => all + (day[name] ?? 0), 0);
    const summary = `${count(sum("visits"), "visit")} · ${duration(sum("total_minutes"))} of work · schedule ${schedule.number}`;
    const files = Object.entries(FORMATS).map(([format, text], index) =>
      button(text, () => downloadSchedule(open.id, schedule.number, format), { icon: index ? undefined : "download" }),
    );
    fill(
      calendar,
      h(
        "div",
        "buttons month-head",
        h("div", "row", turner("Previous month", -1), title, turner("Next month", 1)),
        h("span", "grow muted", summary, " ", scheduleTag(schedule)),
        h("div", { class: "joined", role: "group", "aria-label": "Download the schedule" }, files),
      ),
      monthTable(open, month),
    );
  }

  open.watch(["programme"], ({ programme: { schedule, warnings } }) => {
    if (isUnfinished(schedule)) return fill(element, h("div", "card", loading("Choosing the dates and routes…")));
    if (schedule.status !== "done") return fill(element, h("div", "card", empty("There is no schedule yet.")));
    if (!element.contains(calendar)) fill(element, h("div", "schedule", calendar, notes));
    // What has been unfolded stays so, until there is something new to read.
    const edition = JSON.stringify([schedule.number, warnings]);
    if (notes.dataset.edition !== edition) fill(notes, scheduleNotes(open));
    notes.dataset.edition = edition;
    drawMonth();
  });
  return element;
}

// One month of a schedule as a table of weeks, with each date's load.

import { classes, h } from "../lib/dom.js";
import { roveFocus } from "../lib/roving.js";
import { addDays, datesBetween, duration, monthEnd, monthName, shortDate, weekdayOf } from "../lib/time.js";
import { count, label } from "../lib/words.js";
import { programmeLink } from "../links.js";
import { someOf } from "../start/some-of.js";
import { releaseTag } from "./words.js";

/** @import { OpenProgramme } from "./state.js" */

/** @type {(open: OpenProgramme, month: string) => HTMLElement} */
export function monthTable(open, month) {
  const { schedule, dates, first, last, week_starts } = open.state.programme;
  const days = new Map(schedule.days?.map((day) => [day.date, day]));
  const workedWeekdays = new Set(dates.map(weekdayOf));

  /** @param {string} date */
  function cell(date) {
    const day = days.get(date);
    if (!date.startsWith(month.slice(0, 7))) return h("td", "off");
    const name = h("time", { datetime: date, title: date === open.today ? "Today" : null }, dateName(date));
    const look = classes(!day && "off", date === open.today && "today");
    if (day) return h("td", look, dateLink(open, day, name));
    const isHoliday = first <= date && date <= last && workedWeekdays.has(weekdayOf(date));
    return h(
      "td",
      classes(look, isHoliday && "holiday"),
      h("div", "date", h("div", "row", name), isHoliday && "Holiday"),
    );
  }

  const starts = datesBetween(addDays(month, -6), monthEnd(month)).filter((date) => weekdayOf(date) === week_starts);
  const weeks = starts.map((start) => datesBetween(start, addDays(start, 6)));
  const isWorked = (/** @type {string} */ date) => workedWeekdays.has(weekdayOf(date));
  const headers = weeks[0].map((date) =>
    h("th", { scope: "col", class: classes(!isWorked(date) && "off") }, label(weekdayOf(date))),
  );
  const rows = weeks.map((week) => h("tr", {}, week.map(cell)));
  const table = h(
    "table",
    { class: "month", "aria-label": monthName(month) },
    h("thead", {}, h("tr", {}, headers)),
    h("tbody", {}, rows),
  );
  roveFocus(table, "tr:has(a)", "a")();
  return table;
}

/** In the table only the number is seen. @param {string} date */
function dateName(date) {
  const [weekday, number, month] = shortDate(date).split(" ");
  return [h("span", "in-list", `${weekday} `), number, h("span", "in-list", ` ${month}`)];
}

/** @type {(open: OpenProgramme, day: ScheduleDay, name: HTMLElement) => HTMLElement} */
function dateLink(open, day, name) {
  const { visits = 0, away = [], repeats = [] } = day;
  return h(
    "a",
    {
      class: classes("date", day.day_id && "released"),
      href: programmeLink(open.id, "dates", day.date),
      "aria-current": day.date === open.today ? "date" : null,
      "data-key": day.date,
    },
    h("div", "row", name, " ", releaseTag(day, open.today)),
    h(
      "div",
      {},
      visits
        ? [h("b", {}, count(visits, "visit")), " · ", h("span", "person", duration(day.total_minutes ?? 0))]
        : "No visits",
    ),
    visits > 0 && labLoad(day, open.state.programme.lab_capacity),
    repeats.length > 0 && h("div", {}, h("span", "tag danger", count(repeats.length, "repeat"))),
    away.length > 0 && h("small", {}, `Away: ${someOf(away.map((id) => open.technicianName(id)))}`),
  );
}

/** @type {(day: ScheduleDay, capacity: number | null | undefined) => HTMLElement} */
function labLoad({ samples = 0 }, capacity) {
  if (capacity == null) return h("small", {}, count(samples, "sample"));
  const share = `${Math.min(100, (100 * samples) / (capacity || 1))}%`;
  const text = `${samples.toLocaleString("en")} of ${count(capacity, "sample")}`;
  return h("small", { class: classes("lab-load", samples >= capacity && "full"), style: { "--share": share } }, text);
}

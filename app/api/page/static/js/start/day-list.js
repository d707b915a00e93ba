// The stored days, the latest first.

import { serviceTime } from "../api/clock.js";
import { deleteDay, isUnfinished, leftOutCount, listDays } from "../api/days.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, classes, fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { Zone, longDate } from "../lib/time.js";
import { count, dayName } from "../lib/words.js";
import { boardLink } from "../links.js";
import { openRepeat } from "./repeat.js";

const PAGE = 25;

/**
 * @param {boolean} dispatcher
 * @param {AbortSignal} signal
 */
export async function dayList(dispatcher, signal) {
  const list = h("div", "stack");
  /** @type {DaySummary[]} */
  let days = [];

  /** @param {number} offset The days before it stay as they are. */
  async function load(offset) {
    const page = await listDays({ limit: PAGE, offset }, signal);
    days = [...days.slice(0, offset), ...page.days];
    const lines = days.map((day, index) =>
      h(
        "li",
        classes(isToday(day) && "today"),
        dayLink(day, dispatcher),
        dispatcher && [repeater(day, signal), remover(day, () => load(index))],
      ),
    );
    const none = dispatcher
      ? "No days yet. The ones that you plan will be listed here."
      : "No day has a route for you yet.";
    fill(
      list,
      days.length ? h("ul", "card days", lines) : h("div", "card", empty(none)),
      days.length < page.total && button("Show earlier days", () => load(days.length)),
    );
  }

  await load(0);
  return list;
}

/** @param {DaySummary} day */
const isToday = (day) => day.date === new Zone(day.timezone).date(serviceTime());

/**
 * @param {DaySummary} day
 * @param {boolean} withFigures
 */
function dayLink(day, withFigures) {
  return h(
    "a",
    { class: "item grow", href: boardLink(day.id), "aria-current": isToday(day) ? "date" : null },
    h("time", { datetime: day.date, title: longDate(day.date) }, isToday(day) ? "Today" : longDate(day.date)),
    h("b", "clip", bdi(dayName(day))),
    withFigures && [
      h("span", "muted", `${count(day.visit_count, "visit")} · ${count(day.technician_count, "technician")}`),
      h("span", "outcome", planTag(day.plan)),
    ],
  );
}

/** @param {PlanSummary} plan */
function planTag(plan) {
  if (isUnfinished(plan)) return h("span", "tag info", "Planning");
  if (plan.status === "failed") return h("span", "tag danger", "Failed");
  const unserved = leftOutCount(plan);
  return unserved ? h("span", "tag warning", `${unserved} unserved`) : h("span", "tag good", "All served");
}

/** @type {(day: DaySummary, signal: AbortSignal) => HTMLElement} */
const repeater = (day, signal) =>
  button("Repeat", () => openRepeat(day, signal), {
    icon: "repeat",
    look: "small",
    "aria-label": `Repeat ${dayName(day)} of ${longDate(day.date)}`,
  });

/**
 * @param {DaySummary} day
 * @param {() => Promise<void>} reload
 */
function remover(day, reload) {
  const question = {
    title: ["Delete ", bdi(dayName(day)), "?"],
    verb: "Delete",
    action: () => deleteDay(day.id).then(reload),
  };
  const warning = `The plans, events and samples of ${longDate(day.date)} go with it. This cannot be undone.`;
  return button(`Delete ${dayName(day)}`, () => ask(question, h("p", {}, warning)), { icon: "trash", look: "bare" });
}

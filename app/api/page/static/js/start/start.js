// The first screen: ways to start a day, and the days so far.

import { serviceTime } from "../api/clock.js";
import { createDay, deleteDay, exampleDay, isUnfinished, listDays } from "../api/days.js";
import { settings } from "../api/settings.js";
import { officeBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { HOUR, Zone, addDays, instant, longDate } from "../lib/time.js";
import { count, dayName } from "../lib/words.js";
import { NEW_DAY, boardLink, go, rehearsalLink } from "../links.js";

const PAGE = 25;

/** @param {import("../frame.js").Context} context */
export async function startScreen({ caller, signal }) {
  document.title = "Wellround";
  const dispatcher = caller.role === "dispatcher";
  const list = h("div", "stack");
  /** @type {DaySummary[]} */
  let days = [];

  /** @param {number} offset The days before it stay as they are. */
  async function load(offset) {
    const page = await listDays({ limit: PAGE, offset }, signal);
    days = [...days.slice(0, offset), ...page.days];
    const lines = days.map((day, index) =>
      h("li", {}, dayLink(day, dispatcher), dispatcher && remover(day, () => load(index))),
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
  return h(
    "div",
    {},
    officeBar(caller),
    h(
      "main",
      "stack home",
      dispatcher && h("section", "stack", h("h1", {}, "Start a day"), ways()),
      h("section", "stack", dispatcher ? h("h2", {}, "Days") : h("h1", {}, "Your routes"), list),
    ),
  );
}

function ways() {
  /** @type {(title: string, text: string, control: HTMLElement) => HTMLElement} */
  const way = (title, text, control) => h("div", "card way", h("h2", {}, title), h("p", "muted", text), control);
  return h(
    "div",
    "ways",
    way(
      "Try the example",
      "A made-up day of households, reservoirs and locked wells. Plan it, break a well's door, and watch the routes mend.",
      button("Plan the example day", planExample, { look: "primary" }),
    ),
    way(
      "Use your own sites",
      "Import a site file, pick the day's visits from a list or the map, and set the technicians and their shift.",
      h("a", { class: "button", href: NEW_DAY }, "New day from sites"),
    ),
  );
}

/** Tomorrow, an hour into the shift: whatever the real time, everybody is out and most of the work lies ahead. */
async function planExample() {
  const example = await exampleDay();
  const zone = new Zone(example.timezone ?? settings.timezone);
  const day = await createDay({ ...example, date: addDays(zone.date(serviceTime()), 1) });
  go(rehearsalLink(day.id, zone.clock(instant(day.shift.start) + HOUR)));
}

/**
 * @param {DaySummary} day
 * @param {boolean} withFigures
 */
function dayLink(day, withFigures) {
  return h(
    "a",
    { class: "item grow", href: boardLink(day.id) },
    h("time", { datetime: day.date }, longDate(day.date)),
    h("b", "clip", bdi(dayName(day))),
    withFigures && [
      h("span", "muted", `${count(day.visit_count, "visit")} · ${count(day.technician_count, "technician")}`),
      planTag(day.plan),
    ],
  );
}

/** @param {PlanSummary} plan */
function planTag(plan) {
  if (isUnfinished(plan)) return h("span", "tag info", "Planning");
  if (plan.status === "failed") return h("span", "tag danger", "Failed");
  return plan.unserved_count
    ? h("span", "tag warning", `${plan.unserved_count} unserved`)
    : h("span", "tag good", "All served");
}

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
  const warning = `The plans and events of ${longDate(day.date)} go with it. This cannot be undone.`;
  return button(`Delete ${dayName(day)}`, () => ask(question, h("p", {}, warning)), { icon: "trash", look: "bare" });
}

// The first screen: ways to start a day, and the days so far.

import { serviceTime } from "../api/clock.js";
import { createDay, exampleDay } from "../api/days.js";
import { settings } from "../api/settings.js";
import { officeBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { HOUR, Zone, addDays, instant } from "../lib/time.js";
import { count } from "../lib/words.js";
import { NEW_DAY, go, rehearsalLink } from "../links.js";
import { dayList } from "./day-list.js";
import { keptDay } from "./kept-form.js";

/** @param {import("../frame.js").Context} context */
export async function startScreen({ caller, signal }) {
  document.title = "Wellround";
  const dispatcher = caller.role === "dispatcher";
  const list = await dayList(dispatcher, signal);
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
  const kept = keptDay.read();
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
      kept
        ? `A half-made day is waiting, with ${count(kept.picked?.length ?? 0, "site")} picked.`
        : "Import a site file, pick the day's visits from a list or the map, and set the technicians and their shift.",
      h("a", { class: "button", href: NEW_DAY }, kept ? "Go on with the new day" : "New day from sites"),
    ),
  );
}

/** Tomorrow, an hour into the shift: whatever the real time, everybody is out and most of the work lies ahead. */
async function planExample() {
  const example = await exampleDay();
  const zone = new Zone(example.timezone ?? settings.timezone);
  const day = await createDay({ ...example, date: addDays(zone.date(serviceTime()), 1), divert: true });
  go(rehearsalLink(day.id, zone.clock(instant(day.shift.start) + HOUR)));
}

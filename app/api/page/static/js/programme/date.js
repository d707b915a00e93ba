// One date of a programme: its routes as they are scheduled, and its release.

import { readDate, releaseDate } from "../api/programmes.js";
import { isMapped } from "../board/map-pins.js";
import { routeMap } from "../board/route-map.js";
import { Board } from "../board/state.js";
import { timeline } from "../board/timeline.js";
import { topBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { notice, toastError } from "../lib/notices.js";
import { duration, longDate } from "../lib/time.js";
import { count } from "../lib/words.js";
import { boardLink, programmeLink } from "../links.js";
import { banners } from "./banners.js";
import { routesPanel } from "./date-routes.js";
import { asDay } from "./scheduled-day.js";
import { isMissed, programmeName, releaseTag } from "./words.js";

/** @import { OpenProgramme } from "./state.js" */

/** @type {(caller: Caller, open: OpenProgramme, date: string) => Promise<HTMLElement>} */
export async function dateScreen(caller, open, date) {
  const [action, summary, main] = [h("div", "row"), h("div"), h("div", "scheduled-routes")];
  let shown = { number: 0, end: new AbortController() };

  async function drawRoutes() {
    const { programme } = open.state;
    if (programme.schedule.number === shown.number) return;
    const day = await readDate(open.id, programme.schedule.number, date, open.signal);
    if (programme.schedule.number <= shown.number) return;
    shown.end.abort();
    shown = { number: programme.schedule.number, end: new AbortController() };
    const board = new Board(asDay(programme, day), AbortSignal.any([open.signal, shown.end.signal]));
    // As for an earlier plan: it can be looked at, and not changed.
    board.set({ showing: "history" });
    board.whyLocked = "Stops are moved on the board, once the day is released.";
    const mapped = isMapped(board.state.view);
    main.classList.toggle("unmapped", !mapped);
    fill(main, mapped && routeMap(board), timeline(board), routesPanel(board, day));
  }

  await drawRoutes();
  open.watch(["programme"], ({ programme }) => {
    const day = /** @type {ScheduleDay} */ (programme.schedule.days?.find((each) => each.date === date));
    fill(action, releaseTag(day, open.today), releaser(open, day, action));
    fill(summary, figures(programme, day), remark(day));
    drawRoutes().catch(toastError);
  });
  const { programme } = open.state;
  const title = h(
    "div",
    "title",
    h("h1", "clip", longDate(date)),
    h("small", "clip", bdi(programmeName(programme)), ` · ${programme.timezone}`),
  );
  const calendar = h(
    "a",
    { class: "button", href: programmeLink(open.id, "calendar", date.slice(0, 7)) },
    icon("calendar"),
    "Calendar",
  );
  const steps = [neighbour(programme, date, -1), neighbour(programme, date, 1)];
  return h(
    "div",
    "screen",
    topBar(caller, title, steps, calendar, h("span", "grow"), action),
    h("main", "scheduled", banners(open), summary, main),
  );
}

/** A link to the worked date before or after. @type {(programme: Programme, date: string, step: number) => HTMLElement | false} */
function neighbour({ id, dates }, date, step) {
  const other = dates[dates.indexOf(date) + step];
  if (!other) return false;
  const name = `${step < 0 ? "Previous" : "Next"} date, ${longDate(other)}`;
  const attributes = { class: "button bare", href: programmeLink(id, "dates", other), "aria-label": name, title: name };
  return h("a", attributes, icon(step < 0 ? "back" : "forward"));
}

/** @type {(programme: Programme, day: ScheduleDay) => HTMLElement} */
function figures({ lab_capacity, schedule }, day) {
  const all = {
    Visits: day.visits,
    Samples: lab_capacity == null ? day.samples : `${day.samples} of ${lab_capacity}`,
    "Total work": duration(day.total_minutes ?? 0),
    Driving: duration(day.travel_minutes ?? 0),
  };
  const terms = Object.entries(all).map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value)));
  return h(
    "section",
    { class: "totals", "aria-label": "Totals" },
    h("dl", {}, terms),
    h("b", {}, `Schedule ${schedule.number}`),
  );
}

/** @param {ScheduleDay} day */
function remark(day) {
  const { day_id } = day;
  const text = day_id
    ? "These are the routes as they were scheduled. The board shows what has become of them."
    : isMissed(day) && "This date was never released, and the schedule has moved past it. Its visits count as missed.";
  return text ? h("div", "banners", notice(day_id ? "info" : "warning", text)) : null;
}

/** @type {(open: OpenProgramme, day: ScheduleDay, holder: HTMLElement) => HTMLElement} */
function releaser(open, { date, day_id, visits = 0 }, holder) {
  if (day_id)
    return h("a", { class: "button primary", href: boardLink(day_id), "data-key": "board" }, "Open the board");
  const question = {
    title: `Release ${longDate(date)}?`,
    verb: "Release",
    action: () => releaseDate(open.id, date).then(() => open.reload()),
    after: () => holder.querySelector("a")?.focus(),
  };
  const text = `It becomes a day with these ${count(visits, "visit")}, which the technicians get on their phones. No later schedule moves them.`;
  return button("Release this day", () => ask(question, h("p", {}, text)), { look: "primary" });
}

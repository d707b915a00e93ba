// The technician's view: a route for a phone, and for paper.

import { readDay } from "../api/days.js";
import { exportButtons } from "../day/exports.js";
import { DayFeed, linkNotice, linkTag } from "../day/feed.js";
import { DayView } from "../day/view.js";
import { dayTitle, topBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { bdi, fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { empty, loading, notice } from "../lib/notices.js";
import { Store } from "../lib/store.js";
import { dayName } from "../lib/words.js";
import { boardLink } from "../links.js";
import { routeSheet } from "./route.js";

/** @typedef {{ view: DayView, link: import("../day/feed.js").Link, changed: boolean }} SheetState */

/**
 * @param {import("../frame.js").Context} context
 * @param {string} dayId
 * @param {string} [technician] Without one, every route.
 */
export async function sheetScreen({ caller, signal }, dayId, technician) {
  const read = () => readDay(dayId, signal).then((day) => new DayView(day, day.plan));
  /** @type {Store<SheetState>} */
  const sheet = new Store({ view: await read(), link: "connecting", changed: false });
  const { day } = sheet.state.view;
  document.title = `${technician ? sheet.state.view.technicianName(technician) : "Routes"} · ${dayName(day)} · Wellround`;

  const feed = new DayFeed(dayId, signal, {
    async load() {
      const [view, before] = [await read(), sheet.state.view];
      if (view.plan.number === before.plan.number && view.plan.status === before.plan.status) return;
      sheet.set({
        view,
        changed: sheet.state.changed || (technician !== undefined && differs(before, view, technician)),
      });
    },
    onLink: (link) => sheet.set({ link }),
  });

  const [link, banners, routes, tools] = [
    h("span"),
    h("div", "banners"),
    h("div", "stack"),
    h("div", "buttons sheet-tools"),
  ];
  sheet.watch(["link", "changed"], (state) => {
    const seen = button("Got it", () => sheet.set({ changed: false }));
    fill(link, linkTag(state.link));
    fill(
      banners,
      linkNotice(state.link, feed),
      state.changed && notice("info", h("b", "grow", "This route has changed."), seen),
    );
  });
  sheet.watch(["view"], ({ view }) => {
    const shown = view.plan.routes.filter((route) =>
      technician === undefined ? route.stops.length : route.technician === technician,
    );
    const reporter = technician === undefined ? null : { view, caller, refresh: () => feed.refresh() };
    fill(routes, shown.length ? shown.map((route) => routeSheet(view, route, reporter)) : nothing(view, technician));
    fill(
      tools,
      shown.length > 0 && [button("Print", () => print(), { icon: "print" }), exportButtons(view, technician)],
    );
  });

  const back =
    caller.role === "dispatcher" && h("a", { class: "button", href: boardLink(dayId) }, icon("back"), "Board");
  return h(
    "div",
    "sheet-screen",
    topBar(caller, dayTitle(day), link, h("span", "grow"), back),
    banners,
    h("main", "stack sheets", tools, routes),
  );
}

/** @type {(view: DayView, technician?: string) => HTMLElement} */
function nothing({ plan }, technician) {
  if (plan.status === "failed") return empty("No plan could be made for this day.");
  if (plan.status !== "done") return loading("The routes are being planned…");
  return empty(technician ? ["This day has no technician ", bdi(technician), "."] : "Nobody has a route on this day.");
}

/** Whether a technician's stops are others, in another order or direction, or with another crew. @type {(before: DayView, after: DayView, technician: string) => boolean} */
function differs(before, after, technician) {
  const [was, is] = [before, after].map((view) =>
    JSON.stringify(
      view.routes
        .get(technician)
        ?.stops.map((stop) => [stop.type, stop.id, stop.keys, stop.role, stop.with, stop.reversed]),
    ),
  );
  return before.plan.status === "done" && was !== is;
}

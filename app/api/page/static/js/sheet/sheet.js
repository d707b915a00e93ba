// The technician's view: a route for a phone, and for paper.

import { serviceTime } from "../api/clock.js";
import { readDay } from "../api/days.js";
import { exportButtons } from "../day/exports.js";
import { DayFeed, linkNotice, linkTag } from "../day/feed.js";
import { DayView } from "../day/view.js";
import { dayTitle, topBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { bdi, fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { empty, loading } from "../lib/notices.js";
import { Store } from "../lib/store.js";
import { dayName } from "../lib/words.js";
import { MY_DAYS, boardLink } from "../links.js";
import { Kept } from "../phone/kept.js";
import { offlineNotice, refusals } from "../phone/notices.js";
import { tapsOn } from "../phone/taps.js";
import { alertNotices, changeNotice, noteShown } from "./banners.js";
import { dayNotice } from "./day-notices.js";
import { phaseOf } from "./phase.js";
import { stepsOf } from "./progress.js";
import { routeSheet } from "./route.js";
import { thumbBar } from "./thumb-bar.js";

/** @import { Step } from "./progress.js" */
/** @typedef {{ view: DayView, link: import("../day/feed.js").Link, period?: string }} SheetState */

const CLOCK_CHECK_MS = 30_000;

/**
 * @param {import("../frame.js").Context} context
 * @param {string} dayId
 * @param {string} [technician] Without one, every route.
 * @param {import("../phone/phone.js").Phone} [phone] The technician's own.
 */
export async function sheetScreen({ caller, signal }, dayId, technician, phone) {
  const read = () => (phone ? phone.read(dayId, signal) : readDay(dayId, signal));
  const kept = phone?.kept ?? new Kept();
  // What is kept shows at once, and the feed brings it up to date.
  const day = kept.state.days.get(dayId)?.day ?? (await read());
  /** @type {Store<SheetState>} */
  const sheet = new Store({ view: new DayView(day, day.plan), link: "connecting" });
  document.title = `${technician ? sheet.state.view.technicianName(technician) : "Routes"} · ${dayName(day)} · Wellround`;

  const feed = new DayFeed(dayId, signal, {
    async load() {
      const [fresh, { plan }] = [await read(), sheet.state.view];
      if (fresh.plan.number === plan.number && fresh.plan.status === plan.status) return;
      sheet.set({ view: new DayView(fresh, fresh.plan) });
    },
    onLink(link) {
      if (link === "live") phone?.outbox.sendNow();
      if (link !== sheet.state.link) sheet.set({ link });
    },
  });

  const [link, tools, routes] = [h("span"), h("div", "buttons sheet-tools"), h("div", "stack")];
  const banners = h("section", { class: "banners", "aria-label": "Notices" });
  const foot = h("footer", "thumb-bar");

  /** Below the notices, which stay at the top. @param {Step} step */
  function scrollTo({ key }) {
    const line = [...routes.querySelectorAll(`[data-step="${CSS.escape(key)}"]`)].at(-1);
    if (line) scrollBy(0, line.getBoundingClientRect().top - banners.offsetHeight - 72);
  }

  /** @param {string} id */
  const reporterFor = (id) => ({ view: sheet.state.view, technician: id, kept, phone, refresh: () => feed.refresh() });
  /** @param {string} id */
  function stepsFor(id, { view } = sheet.state) {
    return stepsOf(view.routes.get(id)?.stops ?? [], view.plan.number, tapsOn(kept.state.taps, dayId));
  }

  function drawNotices() {
    const { view, link: state } = sheet.state;
    const reporter = technician === undefined ? null : reporterFor(technician);
    fill(link, linkTag(state));
    fill(
      banners,
      // On a phone, having no signal is no fault: its bar says so.
      !(phone && state === "lost") && linkNotice(state, feed),
      reporter && alertNotices(reporter, stepsFor(reporter.technician), scrollTo),
      phone && refusals(phone),
      reporter && changeNotice(reporter),
      phone && dayNotice(view, phone),
    );
    fill(foot, phone && offlineNotice(phone), phone && reporter && thumbBar(reporter, phone, state === "lost"));
  }

  /** @type {string | undefined} */
  let next;
  function drawRoutes() {
    const { view } = sheet.state;
    const shown = view.plan.routes.filter((route) =>
      technician === undefined ? route.stops.length : route.technician === technician,
    );
    const [reporter, steps] = technician === undefined ? [] : [reporterFor(technician), stepsFor(technician)];
    fill(
      routes,
      shown.length ? shown.map((route) => routeSheet(view, route, reporter, steps)) : nothing(view, technician),
    );
    fill(
      tools,
      shown.length > 0 && [button("Print", () => print(), { icon: "print" }), exportButtons(view, technician)],
    );
    const step = steps?.find(({ isNext }) => isNext);
    if (phone && step && step.key !== next) requestAnimationFrame(() => scrollTo(step));
    next = step?.key;
  }

  if (technician !== undefined) {
    await noteShown(reporterFor(technician));
    sheet.watch(["view"], () => void noteShown(reporterFor(technician)));
    // A page that stays open sees its shift begin, and the date change.
    const tick = (/** @type {DayView} */ view) => `${phaseOf(view, technician)} ${view.zone.date(serviceTime())}`;
    const timer = setInterval(() => sheet.set({ period: tick(sheet.state.view) }), CLOCK_CHECK_MS);
    signal.addEventListener("abort", () => clearInterval(timer));
    sheet.set({ period: tick(sheet.state.view) });
  }
  sheet.watch(["view", "link", "period"], drawNotices);
  sheet.watch(["view", "period"], drawRoutes);
  kept.watch(["taps", "seen", "days"], drawNotices, signal);
  if (technician !== undefined) kept.watch(["taps"], drawRoutes, signal);
  phone?.page.watch(["readiness"], drawNotices, signal);

  const back = phone
    ? h("a", { class: "button", href: MY_DAYS }, icon("calendar"), h("span", {}, "My days"))
    : h("a", { class: "button", href: boardLink(dayId) }, icon("back"), h("span", {}, "Board"));
  return h(
    "div",
    "sheet-screen",
    topBar(caller, dayTitle(day), link, h("span", "grow"), back),
    banners,
    h("main", "stack sheets", tools, routes),
    foot,
  );
}

/** @type {(view: DayView, technician?: string) => HTMLElement} */
function nothing({ plan }, technician) {
  if (plan.status === "failed") return empty("No plan could be made for this day.");
  if (plan.status !== "done") return loading("The routes are being planned…");
  return empty(technician ? ["This day has no technician ", bdi(technician), "."] : "Nobody has a route on this day.");
}

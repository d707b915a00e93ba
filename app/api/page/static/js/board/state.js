// What the board's views share: the day, the plan on show, the time, and what is selected.

import { serviceTime } from "../api/clock.js";
import { isUnfinished, readDay, readPlan } from "../api/days.js";
import { DayFeed } from "../day/feed.js";
import { DayView } from "../day/view.js";
import { Store } from "../lib/store.js";
import { DAY, MINUTE, instant } from "../lib/time.js";
import { readLog } from "./log.js";

const TICK_MS = 15_000;
// The service takes no time that lies over a year from a day's date.
const REACH_MS = 360 * DAY;
// Two clocks that are this close tell the same time.
const DRIFT_MS = 2 * MINUTE;

/** @typedef {{ place?: string, technician?: string }} Selection A stop has both. */

/**
 * @typedef {object} BoardState
 * @property {DayView} current The newest finished plan.
 * @property {DayView} view What is drawn: the current plan, an earlier one, or a preview.
 * @property {"current" | "history" | "preview"} showing
 * @property {PlanSummary[]} plans
 * @property {Batch[]} batches
 * @property {Map<number, Change[]>} moves What the newest hand-made plans changed, by their numbers.
 * @property {(Progress & { number: number }) | null} progress
 * @property {import("../day/feed.js").Link} link
 * @property {number | null} chosenTime The time that the dispatcher set in place of the clock's.
 * @property {number} clock
 * @property {Selection} selection
 * @property {"alert" | "visit" | null} choosing What a place is being chosen for.
 * @property {import("../act/actions.js").Action | null} action What is being previewed.
 */

/** @extends {Store<BoardState>} */
export class Board extends Store {
  /** The numbers of the batches that were applied on this board. @type {Set<number>} */
  ownBatches = new Set();

  /**
   * @param {StoredDay} day
   * @param {AbortSignal} signal
   */
  constructor(day, signal) {
    const view = new DayView(day, day.plan);
    super({
      current: view,
      view,
      showing: "current",
      plans: [],
      batches: [],
      moves: new Map(),
      progress: null,
      link: "connecting",
      chosenTime: null,
      clock: serviceTime(),
      selection: {},
      choosing: null,
      action: null,
    });
    this.dayId = day.id;
    this.signal = signal;
    this.feed = new DayFeed(day.id, signal, {
      load: () => this.#load(),
      onLink: (link) => this.set({ link }),
      onProgress: (progress) => this.set({ progress }),
    });
    const ticker = setInterval(() => this.#tick(), TICK_MS);
    signal.addEventListener("abort", () => clearInterval(ticker));
  }

  /** The batches that have not been undone. */
  get standing() {
    return this.state.batches.filter(({ undone_by }) => !undone_by);
  }

  /** The number of the newest plan, finished or not. */
  get newest() {
    return Math.max(this.state.current.plan.number, this.state.plans.at(-1)?.number ?? 0);
  }

  /** When the last events took place. No action can lie before it. */
  get earliest() {
    const { current, batches } = this.state;
    const last = batches.findLast(({ undone_by }) => !undone_by);
    return Math.max(...[current.plan.at, last?.at].map((at) => (at ? instant(at) : -Infinity)));
  }

  /** The service's clock, or as near to it as the day's times may lie. */
  get realTime() {
    const date = instant(this.state.current.day.date);
    return Math.min(Math.max(serviceTime(), date - REACH_MS), date + REACH_MS);
  }

  /** Whether events have moved the day's clock into the future. */
  get isAhead() {
    return this.earliest > this.realTime + DRIFT_MS;
  }

  /** The time at which a change is stored, unless the dispatcher asks for another. */
  get present() {
    return Math.max(this.realTime, this.earliest);
  }

  get isRehearsing() {
    const { chosenTime } = this.state;
    return chosenTime !== null && Math.abs(Math.max(chosenTime, this.earliest) - this.present) >= MINUTE;
  }

  /** The time at which an action is tried: the chosen one, or the present. */
  get time() {
    return this.isRehearsing ? Math.max(this.state.chosenTime ?? 0, this.earliest) : this.present;
  }

  /** The time that the plan on show is drawn at. An earlier plan is shown as it stood when it was made. */
  get shownTime() {
    const { showing, view, action, chosenTime } = this.state;
    if (showing === "history") return instant(view.plan.at ?? view.start - MINUTE);
    if (showing === "current" || !action?.undoes) return this.time;
    return Math.max(chosenTime ?? this.realTime, instant(view.plan.at ?? -Infinity));
  }

  get canAct() {
    const { showing, current, link } = this.state;
    return showing === "current" && current.plan.status === "done" && link !== "deleted";
  }

  /** The routes that stand out: those that serve the selected visit, else the selected technician's. Theirs is first. */
  get followed() {
    const { view, selection, showing } = this.state;
    if (showing === "preview") return [];
    const own = view.routes.get(selection.technician ?? "");
    if (!selection.place || !view.visits.has(selection.place)) return own ? [own] : [];
    const routes = view.crew(selection.place).map(({ route }) => route);
    return routes.sort((one, other) => Number(other === own) - Number(one === own));
  }

  /** @param {Selection} selection */
  select(selection) {
    this.set({ selection, choosing: null });
  }

  /** @param {import("../act/actions.js").Action} action */
  propose(action) {
    this.set({ action, choosing: null, selection: action.subject });
  }

  /** @param {"alert" | "visit"} choosing */
  choose(choosing) {
    this.set({ choosing, action: null });
  }

  /** @param {string} clock As "09:30". */
  rehearse(clock) {
    const { zone, start, end } = this.state.current;
    this.set({ chosenTime: zone.nearest(clock, (start + end) / 2) });
  }

  /** Waits for the plan that the newest events have started. @param {AbortSignal} until */
  replanned(until) {
    const isReady = () => {
      const last = this.state.plans.at(-1);
      return !last || last.cause !== "events" || !isUnfinished(last);
    };
    return this.when(["plans"], isReady, until);
  }

  /** Leaves a preview or the history. */
  showCurrent() {
    this.set({ view: this.state.current, showing: "current", action: null, choosing: null });
  }

  /** @param {number} number */
  async showPlan(number) {
    if (number === this.state.current.plan.number) return this.showCurrent();
    const plan = await readPlan(this.dayId, number);
    this.set({
      view: new DayView(this.state.current.day, plan),
      showing: "history",
      action: null,
      choosing: null,
    });
  }

  #tick() {
    const clock = serviceTime();
    if (Math.floor(clock / MINUTE) !== Math.floor(this.state.clock / MINUTE)) this.set({ clock });
  }

  async #load() {
    const log = await readLog(this.dayId, this.state, this.signal);
    const day = await readDay(this.dayId, this.signal);
    const before = this.state.current;
    const isSame = day.plan.number === before.plan.number && day.plan.status === before.plan.status;
    const current = isSame && log.batches === this.state.batches ? before : new DayView(day, day.plan);
    this.set({ ...log, current, view: this.state.showing === "current" ? current : this.state.view });
  }
}

/** The parts of the state on which `time` and `shownTime` depend. @type {(keyof BoardState)[]} */
export const TIME = ["clock", "chosenTime", "current", "batches", "view"];

// Tries an action in a dry run, shows the result on the whole board, and applies it only when told to.

import { serviceTime } from "../api/clock.js";
import { sendEvents, tryEvents } from "../api/days.js";
import { ApiError, newKey } from "../api/http.js";
import { heading, panel } from "../board/parts.js";
import { DayView } from "../day/view.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { loading, notice, problem, toast } from "../lib/notices.js";
import { MINUTE, timestamp } from "../lib/time.js";
import { describe } from "./describe.js";
import { effects } from "./effects.js";

// Technicians drive on while a preview is read. After this long, it no longer tells what would happen.
const SHELF_LIFE_MS = 3 * MINUTE;
// A count and no time limit, so that Apply gives the very plan of the preview, however busy the machine is.
const EFFORT = { iterations: 8000 };
const TYPING_MS = 250;
const UNSURE = "The service did not confirm this. Press Apply again: it cannot be recorded twice.";

/**
 * @param {import("../board/state.js").Board} board
 * @param {import("./actions.js").Action} action
 * @param {AbortSignal} closed
 */
export function previewPanel(board, action, closed) {
  const [title, when, result] = [heading(""), h("span", "muted"), h("div", { class: "stack", "aria-live": "polite" })];
  const fields = h(
    "form",
    { class: "fields", oninput: () => retry(TYPING_MS), onsubmit: (event) => event.preventDefault() },
    action.fields,
  );
  const apply = button("Apply", commit, { look: "primary", disabled: true });
  /** What the preview on show was made from. @type {{ batch: import("../api/days.js").NewBatch, time: number, key: string } | null} */
  let tried = null;
  let attempt = new AbortController();
  let applying = false;

  const newest = () => Math.max(board.state.current.plan.number, board.state.plans.at(-1)?.number ?? 0);

  /** Withdraws the preview on show. @param {HTMLElement[]} instead */
  function withdraw(...instead) {
    attempt.abort();
    attempt = new AbortController();
    tried = null;
    applying = false;
    apply.disabled = true;
    fill(result, instead);
    return AbortSignal.any([closed, attempt.signal]);
  }

  /** @param {HTMLElement} reason */
  function giveUp(reason) {
    withdraw(
      reason,
      h(
        "div",
        "buttons",
        button("Preview again", () => retry(0), { icon: "solve" }),
      ),
    );
    board.set({ view: board.state.current, showing: "current" });
  }

  /** @param {number} pause */
  function retry(pause) {
    const signal = withdraw(loading("Working out what would change…"));
    setTimeout(() => signal.aborted || preview(signal), pause);
  }

  /** @param {AbortSignal} signal */
  async function preview(signal) {
    if (!fields.checkValidity()) return giveUp(notice("warning", "A field above is empty or out of range."));
    const { current } = board.state;
    const { time } = board;
    const how = action.routes ? { routes: action.routes(current) } : { solve: EFFORT };
    const batch = { at: timestamp(time), events: action.events(time), based_on: newest(), ...how };
    title.title = title.textContent = action.title ?? batch.events.map((event) => describe(event, current)).join("; ");
    fill(when, `at ${current.zone.clock(time)}`);
    try {
      const plan = await tryEvents(board.dayId, batch, signal);
      const view = new DayView(current.day, plan, action.newcomer && [action.newcomer()]);
      tried = { batch, time, key: newKey() };
      apply.disabled = false;
      fill(result, leapNotice(current, time), effects(current, view, action.subject.place));
      board.set({ view, showing: "preview" });
    } catch (error) {
      if (!signal.aborted) refused(error);
    }
  }

  async function commit() {
    if (!tried) return;
    applying = true;
    try {
      const { plan } = await sendEvents(board.dayId, tried.batch, tried.key);
      await board.feed.refresh();
      toast(
        plan.status === "done"
          ? `Applied. Plan ${plan.number} is in force.`
          : "Recorded. The new plan is not finished.",
      );
      if (!closed.aborted) board.showCurrent();
    } catch (error) {
      if (closed.aborted) throw error;
      // The events may be stored all the same. A new preview would record them twice; the same key cannot.
      if (error instanceof ApiError && (error.status === 0 || error.status >= 500))
        fill(result, notice("danger", UNSURE));
      else refused(error);
    }
  }

  const outdated = () =>
    giveUp(notice("warning", "This preview is out of date: the day has moved on since it was made."));

  /** @param {unknown} error */
  function refused(error) {
    if (!(error instanceof ApiError && error.status === 409)) return giveUp(problem(error));
    outdated();
    void board.feed.refresh();
  }

  const stale = () => tried && (tried.batch.based_on !== newest() || board.time - tried.time > SHELF_LIFE_MS);
  board.watch(["chosenTime"], () => applying || retry(tried ? TYPING_MS : 0), closed);
  board.watch(["plans", "current", "clock"], () => !applying && stale() && outdated(), closed);
  const buttons = [apply, button("Discard", () => board.showCurrent())];
  return panel("Preview", [title, when], h("div", "stack", action.fields && fields, result), buttons);
}

/** Warns before a day that is under way is moved ahead of the clock. @type {(view: DayView, time: number) => HTMLElement | null} */
function leapNotice({ start, zone }, time) {
  const now = serviceTime();
  if (now < start || time <= now + MINUTE) return null;
  return notice(
    "warning",
    `It is ${zone.clock(now)} now. Applying this moves the day on to ${zone.clock(time)} for everybody, for good.`,
  );
}

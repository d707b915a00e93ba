// An action's fields, what it would change, and the buttons that apply it. The whole board shows the result.

import { heading, panel } from "../board/parts.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { loading, notice, problem, toast } from "../lib/notices.js";
import { describe, timeOn } from "./describe.js";
import { effects } from "./effects.js";
import { Preview } from "./preview.js";
import { refusal } from "./refusal.js";

/** @import { Board } from "../board/state.js" */
/** @import { Action } from "./actions.js" */

const TYPING_MS = 250;
// A press that was meant for the outcome before must not land on the new one.
const READING_MS = 1000;
const UNCONFIRMED = "The service did not confirm this. Press Apply again: it cannot be recorded twice.";
const DIFFERS = {
  "moved on": "The day has moved on, and this now comes out differently. Nothing is applied yet: look it over again.",
  "as of now": "As of now, this comes out differently from the rehearsal. Nothing is applied yet: look it over again.",
};

/** @type {(board: Board, action: Action, closed: AbortSignal) => HTMLElement} */
export function previewPanel(board, action, closed) {
  const preview = new Preview(board, action, closed);
  const [title, when] = [heading(""), h("span", "muted")];
  // It may scroll, so the keyboard must reach it.
  const result = h("div", {
    class: "stack",
    role: "group",
    "aria-label": "Result",
    "aria-live": "polite",
    tabindex: 0,
  });
  const fields = h(
    "form",
    {
      class: action.wide ? "stack" : "fields",
      oninput: () => begin(TYPING_MS),
      onsubmit: (event) => event.preventDefault(),
    },
    action.fields,
  );
  const apply = button("Apply", () => commit(false), { look: "primary" });
  const applyThen = button("", () => commit(true), { look: "link", "data-key": "Apply then" });
  /** Why the fields allow no dry run. @type {HTMLElement | null} */
  let unready = null;
  let shown = preview.state.trial;
  let isNews = false;

  /** @param {number} pause */
  function begin(pause) {
    if (preview.isLocked) return;
    const { current } = board.state;
    const invalid = invalidField(fields);
    const events = invalid ? [] : action.events(board.time, current);
    const words = action.title ?? events.map((event) => describe(event, current)).join("; ");
    title.title = title.textContent = words || title.textContent || "Preview";
    const isEmpty = !events.length && !action.routes && !action.undoes;
    unready = invalid ?? (isEmpty ? h("p", "muted", "Change a field to see what it would do.") : null);
    if (unready) preview.withdraw();
    else preview.begin(pause);
    draw();
  }

  /** @param {boolean} rehearsed */
  async function commit(rehearsed) {
    const plan = await preview.apply(rehearsed);
    if (!plan) return;
    if (plan.batch) board.ownBatches.add(plan.batch);
    await board.feed.refresh();
    const verb = action.undoes ? "Undone" : "Applied";
    toast(
      plan.status === "done" ? `${verb}. Plan ${plan.number} is in force.` : `${verb}. The new plan is not finished.`,
    );
    if (!closed.aborted) board.showCurrent();
  }

  function enable() {
    const { trial, unconfirmed } = preview.state;
    apply.disabled = applyThen.disabled = !trial || isNews;
    applyThen.hidden = !trial?.rehearsed || unconfirmed !== null;
    fields.inert = preview.isLocked;
  }

  function draw() {
    const { trial, differs, fault, unconfirmed } = preview.state;
    const { current } = board.state;
    const time = trial && timeOn(current, trial.time);
    const present = board.isAhead ? timeOn(current, board.present) : "now";
    fill(when, trial && !action.undoes && (trial.rehearsed || board.isAhead ? `at ${time}` : "as of now"));
    fill(applyThen, trial && `Apply at ${time} and move the day's clock`);
    fill(
      result,
      unready,
      unconfirmed ? notice("danger", UNCONFIRMED) : fault ? faultLines(fault) : null,
      !trial && !fault && !unready && loading("Working out what would change…"),
      differs && notice("warning", DIFFERS[differs]),
      trial?.rehearsed && !fault && h("p", "muted", `A rehearsal at ${time}. Apply makes the change as of ${present}.`),
      trial && effects(trial.before, trial.after, action.subject.place),
    );
    if (trial && trial !== shown) board.set({ view: trial.after, showing: "preview" });
    if (!trial && (fault || unready)) board.set({ view: current, showing: "current" });
    const isTyping = fields.contains(document.activeElement);
    if ((fault || differs) && !isTyping) result.firstElementChild?.scrollIntoView({ block: "nearest" });
    shown = trial;
    enable();
  }

  /** @type {(fault: unknown) => HTMLElement[]} */
  function faultLines(fault) {
    const lead = preview.state.trial ? "It was not applied" : leadOf(action);
    const again = button("Preview again", () => begin(0), { icon: "solve" });
    return [h("h3", {}, lead), problem(refusal(board, fault)), h("div", "buttons", again)];
  }

  function holdBack() {
    isNews = true;
    enable();
    setTimeout(() => ((isNews = false), enable()), READING_MS);
  }

  preview.watch(["trial", "differs", "fault", "unconfirmed"], draw, closed);
  preview.watch(["applying"], enable, closed);
  preview.watch(["surprises"], ({ surprises }) => surprises && holdBack(), closed);
  board.watch(["chosenTime"], () => begin(preview.state.trial ? TYPING_MS : 0), closed);
  const buttons = [apply, button("Discard", () => board.showCurrent()), applyThen];
  const body = h("div", action.wide ? "beside" : "stack", action.intro, action.fields && fields, result);
  return panel("Preview", [title, when], body, buttons);
}

/** @param {Action} action */
const leadOf = ({ undoes, routes }) =>
  undoes ? "This cannot be undone" : routes ? "These routes cannot be used" : "This cannot be applied";

/** Names the first field that is wrong. @param {HTMLFormElement} form */
function invalidField(form) {
  /** @type {HTMLInputElement | null} */
  const input = form.querySelector(":is(input, select, textarea):invalid");
  if (!input) return null;
  const name = input.ariaLabel ?? input.labels?.[0]?.firstChild?.textContent;
  return notice("warning", h("p", {}, name && h("b", {}, `${name}: `), input.validationMessage));
}

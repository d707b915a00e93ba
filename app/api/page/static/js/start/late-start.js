// What is offered for a day whose shift has already begun, and which would otherwise be born partly done.

import { serviceTime } from "../api/clock.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { count } from "../lib/words.js";
import { nextDate, restOf, soon, workingSpan } from "./shifts.js";

/** @typedef {import("./shifts.js").Calendar & { shifts: ShiftRequest[] }} Working One shift for each technician. */

const REFRESH_MS = 20_000;

/**
 * @param {() => Working | null} read Null while the date is not filled in.
 * @param {HTMLInputElement} dateInput Is set when the next date is taken instead.
 * @param {{ wanted?: boolean, onChange?: () => unknown, signal: AbortSignal }} options
 */
export function lateStart(read, dateInput, { wanted = true, onChange, signal }) {
  const element = h("div", "late-start");
  let drawn = "";

  /** @param {Working} day */
  function stage(day) {
    const { start, end } = workingSpan(day.shifts, day);
    return start >= serviceTime() ? "ahead" : end > soon() ? "begun" : "over";
  }

  /** @param {Working} day */
  function nextInstead(day) {
    const date = nextDate(day.shifts, day.zone);
    const take = () => {
      dateInput.value = date;
      dateInput.dispatchEvent(new Event("input", { bubbles: true }));
      dateInput.focus();
    };
    return button(date === day.zone.date(serviceTime()) ? "Today instead" : "Tomorrow instead", take, {
      look: "small",
    });
  }

  /** @param {Working} day */
  function begun(day) {
    const rests = day.shifts.map((shift) => restOf(shift, soon(), day));
    const over = rests.filter((rest) => !rest).length;
    const effects = [
      over > 0 && `This leaves out ${count(over, "technician")} whose shift is over.`,
      rests.some((rest, index) => rest && !rest.break && day.shifts[index].break) && "The hours of the break are over.",
    ];
    const box = h("input", { type: "checkbox", checked: wanted, "data-key": "from now", oninput: toggle });
    function toggle() {
      wanted = box.checked;
      update();
    }
    return [
      h("p", {}, `The shift began at ${day.zone.clock(workingSpan(day.shifts, day).start)}.`),
      h("label", "row", box, `Start from now, at ${day.zone.clock(soon())}`),
      h("p", {}, wanted ? effects.filter(Boolean).join(" ") : "The plan will begin in the past."),
    ];
  }

  function update() {
    const day = read();
    // A button that is redrawn between its press and its release is never clicked.
    const state = JSON.stringify([day, day && stage(day), wanted, soon()]);
    if (state === drawn) return;
    drawn = state;
    onChange?.();
    if (!day || stage(day) === "ahead") return fill(element);
    const words =
      stage(day) === "begun" ? begun(day) : h("p", {}, "This shift is over: all of the plan would lie in the past.");
    fill(element, notice("warning", h("div", "stack tight", words, h("div", {}, nextInstead(day)))));
  }

  const timer = setInterval(update, REFRESH_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
  return {
    element,
    update,
    wanted: () => wanted,
    /** The instant from which the day is to start, if not with its shifts. */
    start() {
      const day = read();
      return wanted && day && stage(day) === "begun" ? soon() : undefined;
    },
  };
}

// The time of a report: that of the tap, unless another is typed.

import { serviceTime } from "../api/clock.js";
import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { instant } from "../lib/time.js";
import { firstReport, phaseOf } from "./phase.js";

/**
 * `at` is given only where the batch must not take place now: a dispatcher's, on a day that is not being worked.
 * @param {import("./reports.js").Reporter} reporter
 * @param {string} planned When it would happen by the plan.
 * @returns {{ element: HTMLElement, value(): { time: number, at?: number } }}
 */
export function timeField({ view, technician, phone }, planned) {
  const { zone } = view;
  const phase = phaseOf(view, technician);
  const last = view.plan.at ? instant(view.plan.at) : -Infinity;
  const isRunning = phase === "running";
  const setsClock = !phone && !isRunning;
  // A dispatcher's rehearsal may have put the day's clock ahead of the real one.
  const now = () => (phone ? serviceTime() : Math.max(serviceTime(), last));

  const input = h("input", { type: "time", required: !isRunning });
  if (setsClock) input.value = zone.clock(Math.max(instant(planned), phase === "ahead" ? last : -Infinity));
  const time = () => (input.value ? zone.nearest(input.value, isRunning ? now() : instant(planned)) : now());

  const agreed = h("input", { type: "checkbox" });
  const request = h("span");
  const consent = notice(
    "warning",
    h(
      "div",
      "stack tight",
      h("p", {}, "This day is not being worked now. The report moves its clock for everybody."),
      h("label", "row", agreed, request),
    ),
  );
  function check() {
    const isEarly = time() < firstReport(view, technician);
    const isAhead = !setsClock && time() > now();
    input.setCustomValidity(
      !input.value ? "" : isAhead ? "That is still to come." : isEarly ? "That is long before the shift." : "",
    );
    agreed.required = setsClock && input.value !== "" && time() > last;
    consent.hidden = !agreed.required;
    request.textContent = `Move the day's clock to ${input.value}`;
  }
  input.addEventListener("input", check);
  check();

  return {
    element: h("div", "stack", field(isRunning ? "Time, if it was earlier" : "Time", input), consent),
    value: () => ({ time: time(), at: setsClock ? Math.max(time(), last) : undefined }),
  };
}

// The speed at which a new day's pipes are walked. It is asked for only once pipes are picked.

import { pipesText } from "../day/pipes.js";
import { numberIn } from "../fields/numbers.js";
import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { duration } from "../lib/time.js";
import { pickedPipes } from "./draft.js";

const USUAL_KMH = 3;

/**
 * @param {import("./draft.js").Draft} draft
 * @param {number} [initial]
 */
export function surveyFields(draft, initial = USUAL_KMH) {
  const range = { min: 0.1, max: 100, step: "any" };
  const speed = h("input", { type: "number", ...range, value: initial, required: true, oninput: update });
  const estimate = h("small", { role: "status" });
  const element = h("fieldset", "stack tight", field("Survey speed, km/h", speed), estimate);

  function update() {
    const pipes = pickedPipes(draft.state);
    element.hidden = element.disabled = !pipes.length;
    const metresAMinute = (speed.valueAsNumber * 1000) / 60;
    const minutes = pipes.reduce(
      (sum, pipe) => sum + (pipe.service_minutes ?? (pipe.length_m ?? 0) / metresAMinute),
      0,
    );
    estimate.textContent = speed.validity.valid ? `${pipesText(pipes)}: ${duration(minutes)} of walking` : "";
  }

  draft.watch(["sites", "picked"], update);
  return { element, value: () => (element.disabled ? initial : numberIn(speed)) };
}

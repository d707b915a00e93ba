// Why a technician cannot get in, and when to try again.

import { serviceTime } from "../api/clock.js";
import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { instant, timestamp } from "../lib/time.js";
import { choices } from "./choices.js";
import { phaseOf } from "./phase.js";
import { MAX_NOTE } from "./record-fields.js";

const REASONS = ["Door or lock broken", "Key does not fit", "Nobody there", "Entry refused", "Way blocked", "Not safe"];

/** @type {(reporter: import("./reports.js").Reporter, stop: Stop) => { element: HTMLElement, value(): Partial<FieldEvent> }} */
export function noAccessFields({ view, technician }, stop) {
  const reason = choices("Reason", REASONS);
  const details = h("textarea", { rows: 2, maxlength: MAX_NOTE - 50, dir: "auto" });
  const retry = h("input", { type: "time" });
  const from = phaseOf(view, technician) === "running" ? serviceTime() : instant(stop.arrival);
  const retryTime = () => view.zone.nearest(retry.value, from);
  retry.addEventListener("input", () =>
    retry.setCustomValidity(retry.value && retryTime() <= from ? "That time has passed." : ""),
  );
  return {
    element: h("div", "stack", reason.element, field("Details", details), field("Try again after (optional)", retry)),
    value: () => ({
      note: [reason.value(), details.value.trim()].filter(Boolean).join(": ") || undefined,
      retry_after: retry.value ? timestamp(retryTime()) : undefined,
    }),
  };
}

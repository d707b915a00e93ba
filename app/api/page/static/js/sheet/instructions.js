// What a technician must know at a pipe, or at a stop that depends on others.

import { duties, partners, prerequisiteText, rolesOf } from "../day/crews.js";
import { endName, stretch } from "../day/pipes.js";
import { h, isolate } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { coordinates } from "../lib/words.js";
import { pointOf } from "../map/base.js";

/** @import { DayView } from "../day/view.js" */

/**
 * Where to walk, whom to wait for, who does what, and what the stop follows.
 * @param {DayView} view
 * @param {Stop} stop
 * @param {Visit} visit
 * @param {boolean} isDone
 */
export function instructions(view, stop, visit, isDone) {
  return [
    stop.survey && stop.state !== "aborted" && walk(view, stop.survey, visit),
    stop.with.length > 0 &&
      h(
        "p",
        "instruction",
        icon("crew"),
        h(
          "span",
          {},
          h("strong", {}, `${isDone ? "With" : "Wait for"} ${partners(stop)}.`),
          !isDone && parts(stop, visit),
        ),
      ),
    stop.after && !isDone && h("p", "instruction", icon("clock"), h("span", {}, prerequisiteText(view, stop.after))),
  ];
}

/** @type {(view: DayView, survey: Survey, visit: Visit) => HTMLElement} */
function walk(view, survey, { one_way }) {
  /** Paper has no button to navigate with. @param {PipeEnd} end */
  const place = (end, point = pointOf(end)) => [
    h("strong", {}, endName(view, end)),
    end.site && point && h("span", "on-paper", ` (${coordinates(point)})`),
  ];
  const far = ["Walk", stretch(survey), "to"].filter(Boolean).join(" ");
  const text = h(
    "span",
    {},
    "Start at ",
    place(survey.entry),
    `. ${far} `,
    place(survey.exit),
    ".",
    one_way && " One way.",
  );
  return h("p", "instruction", icon("pipe"), text);
}

/** @type {(stop: Stop, visit: Visit) => string} */
function parts({ role, with_names }, visit) {
  const lead = duties(visit, !role);
  const skills = role ? (rolesOf(visit)[role]?.skills ?? []) : [];
  const sentences = [
    "Begin together",
    lead && `${role ? isolate(with_names[0]) : "You"} ${lead}`,
    skills.length > 0 && `Your part: ${skills.map(isolate).join(", ")}`,
  ];
  return ` ${sentences.filter(Boolean).join(". ")}.`;
}

// The dates on which technicians of a programme do not work.

import { rowList } from "../../fields/rows.js";
import { field } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { nameOf } from "../../lib/words.js";
import { spanFields } from "./date-spans.js";

const MAX_ABSENCES = 2000;

/**
 * @param {() => { id: string, name?: string | null }[]} team
 * @param {ProgrammeForm["away"]} [initial]
 */
export function awayFields(team, initial = []) {
  /** @param {ProgrammeForm["away"][number]} [given] */
  function row(given) {
    const [who, span] = [h("select"), spanFields("Away on", given)];
    /** Somebody who has left the team stays chosen, so that their leave does not pass to another. */
    function offer(chosen = who.value) {
      const people = team();
      const isGone = chosen && !people.some(({ id }) => id === chosen);
      const all = isGone ? [{ id: chosen, name: `${chosen} (not in the team)` }, ...people] : people;
      fill(
        who,
        all.map((person) => h("option", { value: person.id, selected: person.id === chosen }, nameOf(person))),
      );
    }
    offer(given?.technician);
    return {
      element: h("div", "stack tight", field("Who is away", who), span.element),
      value: () => ({ offer, absence: { technician: who.value, ...span.value() } }),
    };
  }
  const list = rowList(initial, row, { noun: "day away", most: MAX_ABSENCES });
  return {
    element: list.element,
    /** To be called when the team has changed. */
    update: () => list.value().forEach(({ offer }) => offer()),
    value: () => list.value().map(({ absence }) => absence),
  };
}

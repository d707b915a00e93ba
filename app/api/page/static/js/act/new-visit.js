// A visit that is added to a planned day, as routine work or as an alert.

import { rolesOf } from "../day/crews.js";
import { isPipe } from "../day/pipes.js";
import { visitFields, visitInput } from "../fields/visit.js";
import { field, select } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { VISIT_KINDS, freeId, label } from "../lib/words.js";
import { alertOn } from "./actions.js";

/** @import { Board } from "../board/state.js" */
/** @import { DayView } from "../day/view.js" */
/** @import { Action } from "./actions.js" */

const MAX_CREW = 6;

/** A matrix or a network holds no travel times for a point that it does not name. @param {DayView} view */
export const takesAnyPoint = (view) => !["matrix", "network"].includes(view.day.travel.source ?? "");

/** @param {Visit} place */
const nameInput = ({ name }) => h("input", { value: name, placeholder: "Optional", dir: "auto", maxlength: 500 });

/**
 * @param {DayView} view
 * @param {Visit} place
 * @param {Partial<Visit>} [known] What the service will fill in, for the preview to draw.
 * @returns {Action}
 */
export function visitAt(view, place, known) {
  const id = freeId(place.id, view.places);
  const name = nameInput(place);
  const pipe = isPipe({ ...known, ...place });
  // A registered site has a kind of its own.
  const kinds = VISIT_KINDS.filter((kind) => kind !== "well");
  const kind =
    !known &&
    !place.kind &&
    select(
      kinds.map((kind) => [kind, label(kind)]),
      "other",
    );
  const initial = visitInput(place, view.zone);
  const fields = visitFields(initial, { others: [...view.visits.values()], pipe });
  const fixed = Object.fromEntries(Object.entries(place).filter(([key]) => !(key in initial)));
  const visit = () =>
    /** @type {Visit} */ ({
      ...fixed,
      ...(kind && { kind: kind.value }),
      ...fields.value(),
      id,
      name: name.value.trim() || undefined,
    });
  return {
    subject: { place: id },
    wide: true,
    fields: [h("div", "fields", field("Name", name), kind && field("Kind", kind)), fields.element],
    events: () => [{ type: "visit_added", visit: visit() }],
    // Its times are clock times, where the board reads timestamps.
    newcomer: () => ({ ...known, ...visit(), window: null, windows: null, due: null }),
  };
}

/** @type {typeof visitAt} */
export function alertAt(view, place, known) {
  const id = freeId(place.id, view.places);
  const name = nameInput(place);
  const minutes = h("input", { type: "number", min: 0, placeholder: "As usual" });
  const size = h("input", { type: "number", min: 1, max: MAX_CREW, value: rolesOf(place).length, required: true });
  const visit = () => ({
    ...place,
    id,
    name: name.value.trim() || undefined,
    service_minutes: minutes.value ? minutes.valueAsNumber : place.service_minutes,
    crew: resized(place.crew, size.valueAsNumber),
  });
  return {
    subject: { place: id },
    fields: [field("Name", name), field("Minutes on site", minutes), field("Technicians needed", size)],
    events: () => [{ type: "alert", visit: visit() }],
    newcomer: () => ({ ...known, ...visit(), priority: "urgent" }),
  };
}

/** A crew of another size. Its first roles keep their skills. @type {(crew: Visit["crew"], size: number) => Visit["crew"]} */
const resized = (crew, size) =>
  Array.isArray(crew)
    ? Array.from({ length: size }, (_, role) => crew[role] ?? { skills: [], technician: null })
    : size;

/** The same sample, but at any time and by anybody. @type {(view: DayView, visit: Visit) => Visit} */
export function repeatOf(view, visit) {
  const { window, windows, due, priority, technician, after, ...sample } = visit;
  const crew = Array.isArray(visit.crew) ? visit.crew.map((role) => ({ ...role, technician: null })) : visit.crew;
  const site = takesAnyPoint(view) || isPipe(visit) ? undefined : (visit.site ?? visit.id);
  return { ...sample, crew, site };
}

/** An alert at a visit of the day. One that has been served is sampled again. @type {(board: Board, visit: Visit) => Action} */
export function alertAtVisit(board, visit) {
  const view = board.state.current;
  return view.isOpen(visit.id, board.time) ? alertOn(visit) : alertAt(view, repeatOf(view, visit));
}

// What the field has said of a visit, and what became of its samples.

import { readingLabel } from "../day/readings.js";
import { bdi, h, isolate } from "../lib/dom.js";

/** @import { Board } from "./state.js" */

/**
 * Entries for `facts`.
 * @param {Board} board
 * @param {Visit} visit
 */
export function reportFacts(board, { id }) {
  const { view } = board.state;
  const call = view.service(id);
  if (!call) return {};
  const { stop, route } = call;
  const record = stop.reported_at ? recordOf(board, id) : undefined;
  const lab = route.stops.find(({ handed_in }) => handed_in.includes(id));
  const readings = Object.entries(record?.readings ?? {});
  return {
    Report: stop.reported_at
      ? `Done at ${view.zone.clock(stop.reported_at)}`
      : !view.isOpen(id, board.shownTime) && "None. Only the clock says that it is done.",
    Bottles: record?.bottles?.map(isolate).join(", "),
    Readings:
      readings.length > 0 &&
      readings.map(([name, value]) => h("div", {}, bdi(readingLabel(name)), ": ", bdi(`${value}`))),
    "Field note": record?.note && bdi(record.note),
    "Samples go to": lab?.id && [bdi(view.name(lab.id)), `, ${view.zone.clock(lab.begin)}`],
  };
}

/** The newest that stood when the plan on show was made. @type {(board: Board, visit: string) => DayEvent["record"]} */
const recordOf = (board, visit) =>
  board.standing
    .filter(({ plan }) => plan <= board.state.view.plan.number)
    .flatMap(({ events }) => events)
    .findLast((event) => event.type === "visit_done" && event.visit === visit && event.record)?.record;

// Taking a batch back.

import { h, isolate } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { describeBatch, timeOn } from "./describe.js";

/** @import { Board } from "../board/state.js" */

const ONLY_REPORTS = ["visit_done", "keys_picked_up"];
const ALSO_REPORTS = ["site_inaccessible", "technician_delayed", "keys_returned"];

/**
 * A phone may also use a dispatcher's token, or none. Its events are told by their types, and by the time of the tap.
 * @type {(board: Board, batch: Batch) => boolean}
 */
export function isFromTheField(board, { number, sent_by, events, routes }) {
  if (sent_by.role === "technician") return true;
  if (board.ownBatches.has(number) || routes || !events.length) return false;
  return events.every(({ type, time }) => ONLY_REPORTS.includes(type) || (time && ALSO_REPORTS.includes(type)));
}

/** The newest batch that stands and is no report. @param {Board} board */
export const lastChange = (board) => board.standing.findLast((batch) => !isFromTheField(board, batch));

/** @type {(board: Board, batch: Batch) => string} */
export const batchInWords = ({ state }, batch) => describeBatch(batch, state.current, state.moves.get(batch.plan));

/** Nothing on a service without tokens. @param {Caller | null | undefined} caller */
export const senderName = (caller) => (caller && caller.name !== "local" ? isolate(caller.name) : null);

/** @type {(board: Board, batch: Batch) => import("./actions.js").Action} */
export function undo(board, batch) {
  const [words, sender] = [batchInWords(board, batch), senderName(batch.sent_by)];
  const source = `Recorded at ${timeOn(board.state.current, batch.at)}${sender ? ` by ${sender}` : ""}.`;
  const text = h("p", {}, "This takes back: ", h("b", {}, words), `. ${source}`);
  return {
    subject: {},
    title: `Undo: ${words}`,
    intro: isFromTheField(board, batch)
      ? notice("warning", h("div", {}, text, h("p", {}, "It is a report from the field, and any readings go with it.")))
      : text,
    events: () => [],
    undoes: batch,
  };
}

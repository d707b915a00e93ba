// The service's refusals in the board's words.

import { ApiError } from "../api/http.js";
import { batchInWords } from "./undo.js";

// The board shows neither a batch's number nor the path of a field.
const UNDO_LEAD = /^\d+ cannot be undone: batch \d+/;
const PATH = /\b(?:events\[\d+\][\w.[\]]*|at): /g;

/** An error with names for ids, and times to the minute. @type {(board: import("../board/state.js").Board, error: unknown) => unknown} */
export function refusal(board, error) {
  if (!(error instanceof ApiError)) return error;
  const { current, batches } = board.state;
  const obstacle = batches.find(({ number }) => number === error.problem.batch);
  /** @param {string} text */
  function inWords(text) {
    if (!obstacle || !UNDO_LEAD.test(text)) return current.inWords(text);
    const rest = current.inWords(text.replace(UNDO_LEAD, "").replace(PATH, ""));
    return `“${batchInWords(board, obstacle)}” of plan ${obstacle.plan}${rest}`;
  }
  const errors = error.faults.map((fault) => ({ ...fault, message: inWords(fault.message) }));
  return new ApiError(error.status, { detail: inWords(error.message), errors });
}

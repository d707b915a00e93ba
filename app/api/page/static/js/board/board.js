// The dispatcher's screen: the map beside the timeline, over the panels.

import { placeChooser } from "../act/choose.js";
import { previewPanel } from "../act/preview-panel.js";
import { readDay } from "../api/days.js";
import { fill, h } from "../lib/dom.js";
import { dayName } from "../lib/words.js";
import { banners } from "./banners.js";
import { historyPanel } from "./history.js";
import { inspector } from "./inspector.js";
import { isMapped } from "./map-pins.js";
import { routeMap } from "./route-map.js";
import { Board } from "./state.js";
import { timeline } from "./timeline.js";
import { toolbar } from "./toolbar.js";
import { totals } from "./totals.js";
import { unservedPanel } from "./unserved.js";

/**
 * @param {import("../frame.js").Context} context
 * @param {string} dayId
 * @param {string} [clock] The time to rehearse from.
 */
export async function boardScreen({ caller, signal }, dayId, clock = "") {
  const day = await readDay(dayId, signal);
  document.title = `${dayName(day)} · Wellround`;
  const board = new Board(day, signal);
  board.goLive();
  const { view } = board.state;
  if (/^([01]\d|2[0-3]):[0-5]\d$/.test(clock)) board.rehearse(clock);

  const mapped = isMapped(view);
  const main = h(
    "main",
    mapped ? "board" : "board unmapped",
    mapped && routeMap(board),
    timeline(board),
    workPanel(board, mapped),
    h("div", "side", unservedPanel(board), historyPanel(board)),
  );
  board.watch(["showing"], ({ showing }) => (main.dataset.showing = showing));
  board.watch(["action"], ({ action }) => main.classList.toggle("wide-work", Boolean(action?.wide)));
  addEventListener("keydown", (event) => event.key === "Escape" && stepBack(board), { signal });
  return h("div", "screen", toolbar(board, caller), totals(board), banners(board), main);
}

/**
 * The panel in which the dispatcher works: what is selected, the choice of a new place, or the preview of an action.
 * @param {Board} board
 * @param {boolean} mapped
 */
function workPanel(board, mapped) {
  const panel = h("div", "work");
  const details = inspector(board);
  let occupant = new AbortController();
  board.watch(["action", "choosing"], ({ action, choosing }) => {
    occupant.abort();
    occupant = new AbortController();
    const signal = AbortSignal.any([board.signal, occupant.signal]);
    fill(
      panel,
      action ? previewPanel(board, action, signal) : choosing ? placeChooser(board, mapped, signal) : details,
    );
    if (!panel.isConnected) return;
    /** @type {HTMLElement | null} */ (panel.querySelector(choosing ? "input" : "h2"))?.focus({
      preventScroll: true,
    });
    if (action) panel.scrollIntoView({ block: "nearest" });
  });
  return panel;
}

/** @param {Board} board */
function stepBack(board) {
  if (document.querySelector("dialog[open], :popover-open")) return;
  const { action, choosing, showing } = board.state;
  if (action || choosing || showing !== "current") board.showCurrent();
  else board.select({});
}

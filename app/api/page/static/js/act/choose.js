// Where a new alert or visit is: at a point of the map, at a visit of the day, at a named location or a registered site.

import { findSites, isSampled } from "../api/sites.js";
import { heading, item, panel } from "../board/parts.js";
import { titled } from "../day/stops.js";
import { button, searchBox } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty, notice, problem } from "../lib/notices.js";
import { label, numberedId, searched } from "../lib/words.js";
import { alertAt, alertAtVisit, repeatOf, takesAnyPoint, visitAt } from "./new-visit.js";

/** @import { Board } from "../board/state.js" */
/** @import { DayView } from "../day/view.js" */

const SHOWN = 30;

/** Whether a click on the map adds something there. @param {Board} board */
export const isAiming = ({ state }) => state.choosing !== null && takesAnyPoint(state.current);

/** @type {(board: Board, point: { lat: number, lon: number }) => void} */
export function choosePoint(board, point) {
  const { choosing, current } = board.state;
  choosePlace(board, { id: numberedId(choosing === "alert" ? "A" : "V", current.places), ...point });
}

/** @type {(board: Board, visit: Visit) => void} */
export function chooseVisit(board, visit) {
  if (board.state.choosing === "alert") board.propose(alertAtVisit(board, visit));
  else choosePlace(board, repeatOf(board.state.current, visit));
}

/** @type {(board: Board, place: Visit, known?: Partial<Visit>) => void} */
function choosePlace(board, place, known) {
  const { choosing, current } = board.state;
  board.propose((choosing === "alert" ? alertAt : visitAt)(current, place, known));
}

/** Only the site's id is sent: the register is not read for a visit that brings its own coordinates or ends. @type {(board: Board, site: Site) => void} */
const chooseSite = (board, { id, name, lat, lon, from, to, line, length_m, one_way }) =>
  choosePlace(board, { id, site: id, name }, { lat, lon, from, to, line, length_m, one_way });

/**
 * @param {Board} board
 * @param {boolean} mapped
 * @param {AbortSignal} signal
 */
export function placeChooser(board, mapped, signal) {
  const search = searchBox("Search the register and the day", draw);
  const list = h("div", "items");

  async function draw() {
    const q = search.value.trim();
    try {
      const { sites } = await findSites({ q, limit: SHOWN }, signal);
      if (q !== search.value.trim()) return;
      const found = candidates(board, sites.filter(isSampled), q);
      fill(list, found.length ? found : empty("No site matches."));
    } catch (error) {
      if (!signal.aborted) fill(list, problem(error));
    }
  }

  void draw();
  const title = board.state.choosing === "alert" ? "New alert" : "New visit";
  const aim = mapped && isAiming(board) && notice("info", "Click the place on the map, or choose a site below.");
  const close = button("Close", () => board.showCurrent(), { icon: "close", look: "bare" });
  return panel(title, [heading(title), close], h("div", "stack tight", aim, h("div", "row", search), list));
}

/**
 * @param {Board} board
 * @param {Site[]} sites What the register found.
 * @param {string} search
 */
function candidates(board, sites, search) {
  const view = board.state.current;
  const used = new Set([...view.places.values()].map(({ id, site }) => site ?? id));
  const spare = locations(view).flatMap((id) => (used.has(id) ? [] : { id }));
  const registered = takesAnyPoint(view) ? sites.filter(({ id }) => !used.has(id)) : [];
  /** @type {<P extends Place>(origin: string, places: P[], choose: (place: P) => void) => (Place & { origin: string, choose(): void })[]} */
  const group = (origin, places, choose) =>
    places.slice(0, SHOWN).map((place) => ({ id: place.id, name: place.name, origin, choose: () => choose(place) }));
  const found = [
    ...group("Register", registered, (site) => chooseSite(board, site)),
    ...group(label(view.day.travel.source ?? ""), searched(spare, search), ({ id }) =>
      choosePlace(board, { id, site: id }),
    ),
    ...group("In this day", searched([...view.visits.values()], search), (visit) => chooseVisit(board, visit)),
  ];
  // The register also finds sites by what is not their id or name.
  return [...new Set([...searched(found, search), ...found])].map((place) =>
    item(place.id, false, place.choose, h("span", "grow clip", titled(place)), h("span", "tag", place.origin)),
  );
}

/** The names that a matrix lists, or those of a network that the day and its plan tell. @param {DayView} view */
function locations({ day: { travel }, nodes, plan }) {
  if (travel.source === "matrix") return travel.ids;
  const passed = plan.routes.flatMap(({ stops }) => stops.flatMap(({ via }) => via));
  return travel.source === "network" ? [...new Set([...nodes.keys(), ...passed])] : [];
}

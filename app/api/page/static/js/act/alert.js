// A new alert: at a point of the map, at a visit of the day, or at a site of the register.

import { findSites, isSampled } from "../api/sites.js";
import { heading, item, panel } from "../board/parts.js";
import { rolesOf } from "../day/crews.js";
import { isPipe } from "../day/pipes.js";
import { titled } from "../day/stops.js";
import { button, field, searchBox } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty, notice, problem } from "../lib/notices.js";
import { freeId, label, matcher } from "../lib/words.js";
import { alertOn } from "./actions.js";

/** @import { Board } from "../board/state.js" */
/** @import { DayView } from "../day/view.js" */
/** @import { Action } from "./actions.js" */

const SHOWN = 30;
const MAX_CREW = 6;

/** A matrix or a network holds no travel times for a point that it does not name. @param {DayView} view */
export const takesAnyPoint = (view) => !["matrix", "network"].includes(view.day.travel.source ?? "");

/**
 * An alert that adds a visit.
 * @param {DayView} view
 * @param {Visit} place
 * @param {Partial<Visit>} [known] What the service will fill in, for the preview to draw.
 * @returns {Action}
 */
export function alertAt(view, place, known) {
  const id = freeId(place.id, view.places);
  const name = h("input", { value: place.name, placeholder: "Optional", dir: "auto" });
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

/**
 * @param {Board} board
 * @param {boolean} mapped
 * @param {AbortSignal} signal
 */
export function alertChooser(board, mapped, signal) {
  const search = searchBox("Search the register and the day", draw);
  const list = h("div", "items");

  async function draw() {
    const q = search.value.trim();
    try {
      const { sites } = await findSites({ q, limit: SHOWN }, signal);
      if (q !== search.value.trim()) return;
      const found = candidates(board, sites.filter(isSampled), q).map(({ place, origin, action }) =>
        item(
          place.id,
          false,
          () => board.propose(action()),
          h("span", "grow clip", titled(place)),
          h("span", "tag", origin),
        ),
      );
      fill(list, found.length ? found : empty("No site matches."));
    } catch (error) {
      if (!signal.aborted) fill(list, problem(error));
    }
  }

  void draw();
  const aim =
    mapped &&
    takesAnyPoint(board.state.current) &&
    notice("info", "Click the place on the map, or choose a site below.");
  const close = button("Close", () => board.showCurrent(), { icon: "close", look: "bare" });
  return panel("New alert", [heading("New alert"), close], h("div", "stack tight", aim, h("div", "row", search), list));
}

/** An alert at a visit of the day. One that has been served is sampled again. @type {(board: Board, visit: Visit) => Action} */
export function alertAtVisit(board, visit) {
  const view = board.state.current;
  if (view.isOpen(visit.id, board.time)) return alertOn(visit);
  // The same sample, but now and by whoever is nearest.
  const { window, windows, due, priority, technician, after, ...sample } = visit;
  const crew = Array.isArray(visit.crew) ? visit.crew.map((role) => ({ ...role, technician: null })) : visit.crew;
  const site = takesAnyPoint(view) || isPipe(visit) ? undefined : (visit.site ?? visit.id);
  return alertAt(view, { ...sample, crew, site });
}

/**
 * @param {Board} board
 * @param {Site[]} sites What the register found.
 * @param {string} search
 */
function candidates(board, sites, search) {
  const view = board.state.current;
  const matches = matcher(search);
  const used = new Set([...view.places.values()].map(({ id, site }) => site ?? id));
  const spare = locations(view)
    .filter((id) => !used.has(id))
    .map((id) => ({ id }))
    .filter(matches);
  const registered = takesAnyPoint(view) ? sites.filter(({ id }) => !used.has(id)) : [];
  /** @type {<P extends Place>(origin: string, places: P[], action: (place: P) => Action) => { place: Place, origin: string, action: () => Action }[]} */
  const group = (origin, places, action) =>
    places.slice(0, SHOWN).map((place) => ({ place, origin, action: () => action(place) }));
  return [
    ...group("Register", registered, (site) => alertAtSite(view, site)),
    ...group(label(view.day.travel.source ?? ""), spare, ({ id }) => alertAt(view, { id, site: id })),
    ...group("In this day", [...view.visits.values()].filter(matches), (visit) => alertAtVisit(board, visit)),
  ];
}

/** The names that a matrix lists, or those of a network that the day and its plan tell. @param {DayView} view */
function locations({ day: { travel }, nodes, plan }) {
  if (travel.source === "matrix") return travel.ids;
  const passed = plan.routes.flatMap(({ stops }) => stops.flatMap(({ via }) => via));
  return travel.source === "network" ? [...new Set([...nodes.keys(), ...passed])] : [];
}

/** Only the site's id is sent: the register is not read for a visit that brings its own coordinates or ends. @type {(view: DayView, site: Site) => Action} */
const alertAtSite = (view, { id, name, lat, lon, from, to, line, length_m, one_way }) =>
  alertAt(view, { id, site: id, name }, { lat, lon, from, to, line, length_m, one_way });

// What a lane of the timeline shows while a visit is carried.

import { Scale } from "../board/scale.js";
import { h } from "../lib/dom.js";
import { gapsOf, mayReceive } from "./places.js";
import { bestGap, costText } from "./ranking.js";

/**
 * Veils a route that cannot take the visit, and marks its best place in any other.
 * @param {import("../board/state.js").Board} board
 * @param {Element} lane
 * @param {Route} route
 * @param {import("./places.js").Lifted | null} lifted Null takes the hints away.
 * @param {import("./ranking.js").Move} [move] What the service says of this technician, once it has answered.
 */
export function drawHints(board, lane, route, lifted, move) {
  const { view } = board.state;
  const isOwn = route.technician === lifted?.from;
  const isBarred = lifted !== null && !isOwn && (!mayReceive(view, lifted, route) || move?.fit === "barred");
  lane.classList.toggle("barred", isBarred);
  lane.querySelector(".best-place")?.remove();
  for (const stop of lane.querySelectorAll(".stop"))
    stop.classList.toggle("lifted", isOwn && stop.getAttribute("data-visit") === lifted?.visit);
  if (!lifted || !move || isOwn || isBarred) return;
  const best = move.fit === "fits" && bestGap(gapsOf(view, lifted, route, board.time), move);
  const style = best ? { left: new Scale(view).at(best.at) } : undefined;
  lane.querySelector(".track")?.append(h("span", { class: `best-place ${move.fit}`, style }, costText(move)));
}

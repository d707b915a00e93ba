// The action of a visit that was dropped in a route.

import { rolesOf } from "../day/crews.js";
import { button } from "../lib/controls.js";
import { fill, h, isolate } from "../lib/dom.js";
import { gapText, gapsOf, isSameGap, nearestGap, ownGap, routesWith } from "./places.js";
import { bestGap, costText, isLead, pinAction, pinEvent, rankedMoves } from "./ranking.js";

/** @import { Board } from "../board/state.js" */
/** @import { DayView } from "../day/view.js" */
/** @import { Gap, Lifted } from "./places.js" */

/** @type {(board: Board, lifted: Lifted, meant: Gap) => import("../act/actions.js").Action} */
export function dropAction(board, lifted, meant) {
  const view = board.state.current;
  const { visit, from } = lifted;
  const { technician } = meant;
  const [name, taker] = [isolate(view.name(visit)), isolate(view.technicianName(technician))];
  const changesLead = technician !== from && isLead(view, lifted);
  const keep = h("input", { type: "checkbox", checked: true });
  const advice = h("div", { class: "advice", "aria-live": "polite" });

  /** @type {(current: DayView, time: number) => Gap[]} */
  const gaps = (current, time) => {
    const route = current.routes.get(technician);
    return route ? gapsOf(current, lifted, route, time) : [meant];
  };

  /** Offers the best place with this technician. The preview itself says which rule a drop breaks. */
  async function advise() {
    const { current } = board.state;
    const moves = isLead(current, lifted) ? await rankedMoves(board, visit).catch(() => []) : [];
    if (current !== board.state.current) return;
    const [move, open] = [moves.find((each) => each.technician === technician), gaps(current, board.time)];
    if (!move || move.fit === "barred") return fill(advice);
    if (move.fit === "no_room")
      return fill(
        advice,
        h("span", "grow", `${taker} has no room for it as the route stands.`),
        button("Make room", () => board.propose(pinAction(visit, technician)), { look: "small" }),
      );
    const best = bestGap(open, move);
    if (isSameGap(best, nearestGap(open, meant))) return fill(advice, `This is its best place with ${taker}.`);
    if (isSameGap(best, ownGap(current, lifted))) return fill(advice, `Its best place with ${taker} is where it was.`);
    fill(
      advice,
      h("span", "grow", `Its best place with ${taker} is ${gapText(current, best)}: ${costText(move)}.`),
      button("Put it there", () => board.propose(dropAction(board, lifted, best)), { look: "small" }),
    );
  }

  return {
    subject: { place: visit },
    title: `Move ${name}${technician === from ? "" : ` to ${taker}`}, ${gapText(view, meant)}`,
    fields: changesLead ? [h("label", "row keep", keep, `Keep it with ${taker} in later plans`), advice] : [advice],
    events(_, current) {
      if (!changesLead) return [];
      if (keep.checked) return [pinEvent(visit, technician)];
      const isPinned = rolesOf(current.visits.get(visit) ?? { id: visit })[0].technician !== null;
      return isPinned ? [pinEvent(visit, null)] : [];
    },
    routes(current, time) {
      void advise();
      return routesWith(current, lifted, nearestGap(gaps(current, time), meant));
    },
  };
}

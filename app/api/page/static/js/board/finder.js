// With nothing selected: the wells that are still to come, and a search through all visits.

import { doorBroken } from "../act/actions.js";
import { crewTag, lengthTag, titled } from "../day/stops.js";
import { button, searchBox } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { instant } from "../lib/time.js";
import { searched } from "../lib/words.js";
import { isWell, mark, shapeOf } from "../map/marks.js";
import { heading, item, panel } from "./parts.js";
import { TIME } from "./state.js";

/** @import { Board } from "./state.js" */

const SHOWN = 100;

/** @param {Board} board */
export function finder(board) {
  const search = searchBox("Find a visit", draw);
  const [title, list] = [heading(""), h("div", "items")];

  function draw() {
    const { view } = board.state;
    /** @param {Visit} visit */
    const begin = ({ id }) => instant(view.service(id)?.stop.begin ?? Number.MAX_SAFE_INTEGER);
    const visits = [...view.visits.values()].sort((one, other) => begin(one) - begin(other));
    const ahead = visits.filter(({ id }) => view.service(id) && view.isOpen(id, board.shownTime));
    const wells = ahead.filter(isWell);
    const [name, found] = search.value.trim()
      ? ["Visits", searched(visits, search.value)]
      : wells.length
        ? ["Wells ahead", wells]
        : ["Visits ahead", ahead];
    fill(title, name);
    fill(
      list,
      found.slice(0, SHOWN).map((visit) => line(board, visit)),
      found.length > SHOWN && empty(`… and ${found.length - SHOWN} more. Search to find them.`),
      !found.length &&
        empty(
          search.value.trim()
            ? "No visit matches."
            : view.plan.status === "done"
              ? "No visit lies ahead."
              : "There is no plan yet.",
        ),
    );
  }

  board.watch([...TIME, "link"], draw);
  return panel("Visits", [title, search], list);
}

/**
 * @param {Board} board
 * @param {Visit} visit
 */
function line(board, visit) {
  const { view } = board.state;
  const call = view.service(visit.id);
  const technician = call?.route.technician;
  const breakable = isWell(visit) && call && board.canAct && view.isOpen(visit.id, board.time);
  return h(
    "div",
    "row",
    item(
      visit.id,
      false,
      () => board.select({ place: visit.id, technician }),
      h("time", "muted", call ? view.zone.clock(call.stop.begin) : "–"),
      mark(shapeOf(visit), view.colour(technician)),
      h("span", "grow clip", titled(visit)),
      crewTag(visit),
      lengthTag(visit),
    ),
    breakable &&
      button("Door broken", () => board.propose(doorBroken(view, visit)), {
        look: "small",
        "data-key": `door ${visit.id}`,
      }),
  );
}

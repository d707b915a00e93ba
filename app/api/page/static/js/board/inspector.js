// Details of what is selected, with the actions that apply to it.

import { fill, h } from "../lib/dom.js";
import { finder } from "./finder.js";
import { placeDetails } from "./place-details.js";
import { routeDetails } from "./route-details.js";
import { TIME } from "./state.js";

/** @param {import("./state.js").Board} board */
export function inspector(board) {
  const element = h("div", "inspector");
  const search = finder(board);
  let drawn = board.state.selection;
  board.watch([...TIME, "selection", "link"], ({ view, selection }) => {
    const place = view.places.get(selection.place ?? "");
    const route = view.routes.get(selection.technician ?? "");
    const content = place ? placeDetails(board, place) : route ? routeDetails(board, route) : search;
    if (content === element.firstChild) return;
    const hadFocus = element.contains(document.activeElement);
    const scrolled = selection === drawn ? (element.querySelector(".panel-body")?.scrollTop ?? 0) : 0;
    drawn = selection;
    fill(element, content);
    content.querySelector(".panel-body")?.scrollTo(0, scrolled);
    if (hadFocus && !element.contains(document.activeElement))
      content.querySelector("h2")?.focus({ preventScroll: true });
  });
  return element;
}

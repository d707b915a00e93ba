// A row for each technician along the hours of the day, with a line for now.

import { button } from "../lib/controls.js";
import { fill, h, setStyle } from "../lib/dom.js";
import { empty, loading } from "../lib/notices.js";
import { roveFocus } from "../lib/roving.js";
import { MINUTE } from "../lib/time.js";
import { Carrier } from "../move/carrier.js";
import { carryByKeys } from "../move/keyboard.js";
import { carryByPointer } from "../move/pointer.js";
import { meetingLines } from "./meetings.js";
import { Scale } from "./scale.js";
import { shortIds } from "./short-ids.js";
import { TIME } from "./state.js";
import { timelineLegend } from "./timeline-legend.js";
import { timelineRow } from "./timeline-row.js";
import { stopBlock } from "./timeline-stop.js";

/** @import { Board } from "./state.js" */

const MAX_ZOOM = 16;
const DRAG_STEP_MS = 5 * MINUTE;

/** @param {Board} board */
export function timeline(board) {
  const [ticks, rows, nowLabel] = [h("div", "ticks"), h("div", "rows"), h("b", "now-label")];
  const [now, key] = [h("div", "now"), h("ul", "legend colour-none")];
  const axis = h("div", { class: "axis", title: "Click or drag to set the time of the action" }, ticks, nowLabel);
  const chart = h(
    "div",
    "chart",
    h("div", "lane axis-lane", h("div", "lane-head"), axis),
    rows,
    h("div", "overlay", now),
  );
  const scroller = h("div", "chart-scroller", chart);
  let zoom = 1;
  let scale = new Scale(board.state.view);
  const rove = roveFocus(rows, ".lane", "button");
  /** @type {import("./timeline-stop.js").Block[][]} */
  let blocks = [];
  const carrier = new Carrier(board, rows);
  carryByKeys(carrier, rows);
  carryByPointer(board, carrier, scroller);

  const drawTicks = () =>
    fill(
      ticks,
      scale
        .ticks(axis.clientWidth)
        .map((time) => h("span", { style: { left: scale.at(time) } }, board.state.view.zone.clock(time))),
    );

  /** @param {number} factor */
  function zoomBy(factor) {
    zoom = Math.min(MAX_ZOOM, Math.max(1, zoom * factor));
    setStyle(chart, { "--zoom": zoom });
    (rows.querySelector(".stop.selected") ?? now).scrollIntoView({ block: "nearest", inline: "center" });
  }

  /** @param {PointerEvent} event */
  function drag(event) {
    if (event.type === "pointerdown") axis.setPointerCapture(event.pointerId);
    if (!axis.hasPointerCapture(event.pointerId) || board.state.showing === "history") return;
    const { left, width } = axis.getBoundingClientRect();
    const time = scale.timeAt((event.clientX - left) / width);
    board.set({ chosenTime: Math.round(time / DRAG_STEP_MS) * DRAG_STEP_MS });
  }
  axis.addEventListener("pointerdown", drag);
  axis.addEventListener("pointermove", drag);

  board.watch(["view"], ({ view }) => {
    scale = new Scale(view);
    drawTicks();
    const waiting = view.plan.status === "failed" ? empty("No plan could be made.") : loading("Planning the routes…");
    const [meetings, labels] = [meetingLines(view, scale), shortIds([...view.visits.keys()])];
    blocks = view.plan.routes.map((route) =>
      route.stops.map((stop, index) =>
        stopBlock(board, { route, stop, index }, scale, labels.get(stop.id ?? "") ?? ""),
      ),
    );
    const lanes = view.plan.routes.map((route, row) =>
      timelineRow(board, route, scale, [...meetings[row], ...blocks[row].map(({ element }) => element)]),
    );
    fill(rows, view.plan.status === "done" ? lanes : waiting);
    fill(key, timelineLegend(rows));
    rove();
  });
  board.watch(TIME, ({ view }) => {
    const time = board.shownTime;
    now.hidden = nowLabel.hidden = view.plan.status !== "done" || !scale.holds(time);
    setStyle(chart, { "--now": scale.at(time) });
    fill(nowLabel, view.zone.clock(time));
    for (const block of blocks.flat()) block.showAt(time);
    carrier.redraw();
  });
  board.watch(["view", "selection"], () => highlight(board, rows));
  board.watch(["selection"], () => reveal(scroller, selectedIn(board, rows)));

  const observer = new ResizeObserver(drawTicks);
  observer.observe(axis);
  board.signal.addEventListener("abort", () => observer.disconnect());
  const zoomers = [
    button("Show more hours", () => zoomBy(1 / 2), { icon: "minus", look: "bare" }),
    button("Show fewer hours", () => zoomBy(2), { icon: "plus", look: "bare" }),
  ];
  return h(
    "section",
    { class: "panel timeline", "aria-label": "Timeline" },
    h("header", {}, h("h2", {}, "Timeline"), h("div", "timeline-key grow", key, carrier.status), zoomers),
    scroller,
  );
}

/** @type {(board: Board, rows: HTMLElement) => void} */
function highlight(board, rows) {
  const { view, selection } = board.state;
  const followed = board.followed.map(({ technician }) => technician);
  const visit = view.visits.get(selection.place ?? "");
  const sequence = visit ? [visit.after?.visit, ...view.followers(visit.id).map(({ id }) => id)] : [];
  for (const line of rows.querySelectorAll(".meeting"))
    line.classList.toggle("selected", line.getAttribute("data-meeting") === selection.place);
  for (const element of rows.querySelectorAll("button")) {
    const { place, technician } = element.dataset;
    const selected =
      place === undefined ? technician !== undefined && followed.includes(technician) : place === selection.place;
    element.ariaCurrent = String(selected);
    (technician === undefined ? element : element.parentElement)?.classList.toggle("selected", selected);
    element.classList.toggle("in-sequence", place !== undefined && sequence.includes(place));
  }
}

/** The selected stop or row. Of a crew's stops, that of the selected technician. @type {(board: Board, rows: HTMLElement) => Element | null} */
function selectedIn(board, rows) {
  const own = rows.children.item(board.state.view.plan.routes.indexOf(board.followed[0]));
  const stop = own?.querySelector(".stop.selected") ?? rows.querySelector(".stop.selected");
  return stop ?? own?.querySelector(".lane-head") ?? null;
}

/** Scrolls the chart alone: on a phone, the page must stay at the map that was tapped. @type {(scroller: HTMLElement, element: Element | null) => void} */
function reveal(scroller, element) {
  if (!element) return;
  const [frame, box] = [scroller.getBoundingClientRect(), element.getBoundingClientRect()];
  const [headWidth, axisHeight] = [scroller.querySelector(".lane-head")?.clientWidth ?? 0, 28];
  if (box.top < frame.top + axisHeight || box.bottom > frame.bottom)
    scroller.scrollTop += box.top - frame.top - frame.height / 2;
  const hidden = box.left < frame.left + headWidth || box.right > frame.right;
  if (hidden && element.matches(".stop")) scroller.scrollLeft += box.left - frame.left - (frame.width + headWidth) / 2;
}

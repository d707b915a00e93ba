// Drags a visit with a mouse, a pen or a finger. A finger rests on it first, so that a swipe still scrolls.

import { Scale } from "../board/scale.js";
import { bdi, h, setStyle } from "../lib/dom.js";
import { gapAt, liftedAt } from "./places.js";

/** @import { Board } from "../board/state.js" */
/** @import { Carrier } from "./carrier.js" */

const HOLD_MS = 350;
// In pixels: how far a press may stray and still be a click, and how near the edge a drag scrolls, and by how much.
const SLACK = 6;
const EDGE = 24;
const SCROLL_STEP = 10;

/** @type {(board: Board, carrier: Carrier, scroller: HTMLElement) => void} */
export function carryByPointer(board, carrier, scroller) {
  // A browser lets a touch be kept from scrolling only if such a listener was there before it began.
  scroller.addEventListener("touchmove", () => {}, { passive: false });
  addEventListener(
    "pointerdown",
    (event) => {
      const lifted = liftedAt(event.target);
      const mayDrag = event.pointerType !== "touch" || scroller.contains(/** @type {Node} */ (event.target));
      if (!event.isPrimary || event.button !== 0) return;
      carrier.cancel();
      if (lifted && mayDrag) follow(board, carrier, scroller, event, lifted);
    },
    { signal: board.signal },
  );
}

/**
 * Follows one press until it ends.
 * @type {(board: Board, carrier: Carrier, scroller: HTMLElement, press: PointerEvent, lifted: import("./places.js").Lifted) => void}
 */
function follow(board, carrier, scroller, press, lifted) {
  const ended = new AbortController();
  const options = { signal: AbortSignal.any([board.signal, ended.signal]), capture: true, passive: false };
  const isTouch = press.pointerType === "touch";
  const label = h("div", "carried clip", bdi(board.state.view.name(lifted.visit)));
  let [pointer, isDragging] = [press, false];

  function begin() {
    isDragging = true;
    if (!carrier.lift(lifted)) return;
    document.body.append(label);
    frame();
  }

  function frame() {
    if (options.signal.aborted || !carrier.lifted) return label.remove();
    scrollNearEdge(scroller, pointer);
    aim();
    requestAnimationFrame(frame);
  }

  function aim() {
    setStyle(label, { left: `${pointer.clientX}px`, top: `${pointer.clientY}px` });
    const lane = document.elementFromPoint(pointer.clientX, pointer.clientY)?.closest(".lane");
    const route = carrier.routes.find((each) => carrier.lane(each) === lane);
    const track = lane?.querySelector(".track")?.getBoundingClientRect();
    if (!route || !track) return carrier.carryTo(null);
    const time = new Scale(board.state.view).timeAt((pointer.clientX - track.left) / track.width);
    carrier.carryTo(gapAt(carrier.gaps(route), time));
  }

  /** @param {PointerEvent} event */
  function move(event) {
    if (event.pointerId !== press.pointerId) return;
    pointer = event;
    if (isDragging || Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) <= SLACK) return;
    if (isTouch) ended.abort();
    else begin();
  }

  /** @param {PointerEvent} event */
  function release(event) {
    if (event.pointerId !== press.pointerId) return;
    ended.abort();
    if (!isDragging) return;
    // The click that ends a drag selects nothing.
    addEventListener("click", (click) => click.stopPropagation(), { capture: true, signal: AbortSignal.timeout(0) });
    if (event.type === "pointercancel" || !carrier.lifted) return carrier.cancel();
    aim();
    carrier.drop();
  }

  /** @param {KeyboardEvent} event */
  function escape(event) {
    if (event.key !== "Escape" || !carrier.lifted) return;
    event.stopPropagation();
    carrier.cancel();
  }

  addEventListener("pointermove", move, options);
  addEventListener("pointerup", release, options);
  addEventListener("pointercancel", release, options);
  addEventListener("keydown", escape, options);
  if (!isTouch) return;
  setTimeout(() => options.signal.aborted || begin(), HOLD_MS);
  addEventListener("contextmenu", (event) => event.preventDefault(), options);
  // On the stop itself, which keeps getting the touch even if the rows are drawn anew.
  press.target?.addEventListener("touchmove", (event) => carrier.lifted && event.preventDefault(), options);
}

/** @type {(scroller: HTMLElement, pointer: PointerEvent) => void} */
function scrollNearEdge(scroller, { clientX: x, clientY: y }) {
  const { left, right, top, bottom } = scroller.getBoundingClientRect();
  if (x < left || x > right + EDGE || y < top - EDGE || y > bottom + EDGE) return;
  // The names and the hours stay in view, over the first part of the tracks.
  const corner = scroller.querySelector(".lane-head")?.getBoundingClientRect();
  /** @type {(at: number, from: number, to: number) => number} */
  const push = (at, from, to) => SCROLL_STEP * (Number(at > to - EDGE / 2) - Number(at < from + EDGE / 2));
  scroller.scrollBy(push(x, corner?.right ?? left, right), push(y, corner?.bottom ?? top, bottom));
}

// Space lifts the visit that has the focus, the arrows carry it, and Space or Enter drops it.

import { gapAt, liftedAt, nearestGap } from "./places.js";

/** @import { Carrier } from "./carrier.js" */

const HELP = "Arrows choose a place, Space drops it, Escape cancels.";
/** @type {Record<string, number>} */
const ALONG = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
/** @type {Record<string, number>} */
const ACROSS = { ArrowUp: -1, ArrowDown: 1 };

/** @type {(carrier: Carrier, rows: HTMLElement) => void} */
export function carryByKeys(carrier, rows) {
  /** Gives whether the key had a meaning here. @param {KeyboardEvent} event */
  function press({ key, target, repeat }) {
    if (!carrier.lifted) {
      const lifted = key === " " && liftedAt(target);
      if (lifted && !repeat) carrier.lift(lifted, HELP);
      return Boolean(lifted);
    }
    if (key === "Escape") carrier.cancel();
    else if (key === " " || key === "Enter") repeat || carrier.drop();
    else if (key in ALONG || key in ACROSS) step(carrier, ACROSS[key] ?? 0, ALONG[key] ?? 0);
    else return false;
    return true;
  }

  // In the capture phase, ahead of the keys that move the focus and of the board's Escape.
  rows.addEventListener(
    "keydown",
    (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey || !press(event)) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
  // Firefox would still click the button.
  rows.addEventListener("keyup", (event) => event.key === " " && liftedAt(event.target) && event.preventDefault());
  // Redrawing the rows takes the focus away only for a moment.
  rows.addEventListener("focusout", () =>
    queueMicrotask(() => rows.contains(document.activeElement) || carrier.cancel()),
  );
}

/** @type {(carrier: Carrier, across: number, along: number) => void} */
function step(carrier, across, along) {
  const { routes, gap } = carrier;
  const row = routes.findIndex(({ technician }) => technician === gap?.technician);
  if (!gap || row < 0 || !routes[row + across]) return;
  const [own, gaps] = [carrier.gaps(routes[row]), carrier.gaps(routes[row + across])];
  const here = nearestGap(own, gap);
  carrier.carryTo(
    across ? gapAt(gaps, here.at) : own[Math.min(own.length - 1, Math.max(0, own.indexOf(here) + along))],
  );
  carrier.marker.scrollIntoView({ block: "nearest", inline: "nearest" });
}

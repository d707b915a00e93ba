// Line icons on a grid of 16.

import { svg } from "./dom.js";

const PATHS = {
  alert: "M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.01",
  back: "M10 3 5 8l5 5",
  break: "M3 6h8v4a3 3 0 0 1-3 3H6a3 3 0 0 1-3-3zM11 7h1a1.7 1.7 0 0 1 0 3.4h-1M5.5 2v1.7M8.5 2v1.7",
  check: "M3 8.5 6.5 12 13 4.5",
  clock: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3.2l2 1.3",
  close: "m4 4 8 8M12 4l-8 8",
  crew: "M6 3a2.2 2.2 0 1 0 0 4.4A2.2 2.2 0 0 0 6 3M1.5 13.5c.4-4.8 8.6-4.8 9 0M10.5 3.1a2.2 2.2 0 0 1 0 4.2M12 10.2c1.4.5 2.4 1.6 2.5 3.3",
  depot: "M2.5 7.5 8 2.5l5.5 5v6h-11zM6.5 13.5v-4h3v4",
  door: "M4 14V2.5h8V14M2 14h12M9.7 8.3v.01",
  download: "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  key: "M5.2 8a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6M7.2 8.8 13.3 2.7M11.3 4.7l2 2",
  minus: "M3 8h10",
  move: "M2.5 5h10M10 2.5 12.5 5 10 7.5M13.5 11h-10M6 8.5 3.5 11 6 13.5",
  navigate: "M13.5 2.5 9 13.5 7.3 8.7 2.5 7z",
  person: "M8 2.5a2.6 2.6 0 1 0 0 5.2 2.6 2.6 0 0 0 0-5.2M3 13.5c.4-4.6 9.6-4.6 10 0",
  pipe: "M2.8 11.5a1.3 1.3 0 1 0 0 2.6 1.3 1.3 0 0 0 0-2.6M3.5 11.5 6 6.5h8M11 3.5l3 3-3 3",
  plus: "M8 3v10M3 8h10",
  print: "M4.5 6V2.5h7V6M4.5 11.5h-2V6h11v5.5h-2M4.5 9.5h7V14h-7z",
  sheet: "M4 2h8v12H4zM6.2 5.3h3.6M6.2 8h3.6M6.2 10.7h2",
  solve: "M13.3 7a5.4 5.4 0 0 0-10-1.5M3 2.5v3h3M2.7 9a5.4 5.4 0 0 0 10 1.5M13 13.5v-3h-3",
  stop: "M4.5 4.5h7v7h-7z",
  trash: "M3 4.5h10M6.3 4.5v-2h3.4v2M4.3 4.5l.6 9h6.2l.6-9",
  upload: "M8 10.5v-8M4.5 6 8 2.5 11.5 6M3 13.5h10",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export const icon = (name) =>
  svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));

import { download } from "../api/days.js";
import { button } from "../lib/controls.js";
import { h } from "../lib/dom.js";

const FORMATS = { xlsx: "Excel", csv: "CSV", geojson: "GeoJSON", gpx: "GPX" };

/**
 * A button for each format.
 * @param {import("./view.js").DayView} view
 * @param {string} [technician] Only this route.
 */
export function exportButtons({ day, plan }, technician) {
  const buttons = Object.entries(FORMATS).map(([format, text]) =>
    button(text, () => download(day.id, plan.number, { format, technician }), {
      disabled: plan.status !== "done",
      title: `Download plan ${plan.number} as ${text}`,
      icon: format === "xlsx" ? "download" : undefined,
    }),
  );
  return h("div", { class: "joined", role: "group", "aria-label": "Export" }, buttons);
}

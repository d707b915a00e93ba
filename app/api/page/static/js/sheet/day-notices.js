// Tells a technician when the route on show is not the one to work on now.

import { bdi, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { longDate } from "../lib/time.js";
import { dayName } from "../lib/words.js";
import { boardLink } from "../links.js";
import { todaysDays } from "../phone/today.js";
import { firstReport, phaseOf } from "./phase.js";

/** @type {(view: import("../day/view.js").DayView, phone: import("../phone/phone.js").Phone) => HTMLElement | null} */
export function dayNotice(view, phone) {
  const { day, zone } = view;
  const todays = todaysDays(phone);
  const others = todays.filter(({ id }) => id !== day.id);
  const isTodays = others.length < todays.length;
  const phase = phaseOf(view, phone.technician);
  const first = firstReport(view, phone.technician);
  const sentences = [
    !isTodays && `This is the route of ${longDate(day.date)}, not today's.`,
    phase === "ahead" && `Reports open on ${longDate(zone.date(first))} at ${zone.clock(first)}.`,
  ].filter(Boolean);
  if (!sentences.length && !others.length) return null;
  const links = others.map((other) =>
    h("p", {}, h("a", { href: boardLink(other.id) }, isTodays ? "Also today: " : "Today: ", bdi(dayName(other)))),
  );
  return notice(
    isTodays ? "info" : "warning",
    h("div", "grow", sentences.length > 0 && h("p", {}, sentences.join(" ")), links),
  );
}

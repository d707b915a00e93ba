// Which of a technician's days is the one to work on.

import { serviceTime } from "../api/clock.js";
import { DayView } from "../day/view.js";
import { HOUR } from "../lib/time.js";
import { isReportable } from "../sheet/progress.js";
import { phaseOf, workingSpan } from "../sheet/phase.js";
import { today } from "./phone.js";

// How long past its end a route of yesterday with unreported stops is still the one to open.
const OVERRUN_MS = 4 * HOUR;

/**
 * Today's days, the one to open first: work in hand before the rest, then the nearest in time, then the newest.
 * @param {import("./phone.js").Phone} phone
 */
export function todaysDays({ kept, technician }) {
  const now = serviceTime();
  const ranked = [...kept.state.days.values()].flatMap(({ day }) => {
    const view = new DayView(day, day.plan);
    const stops = view.routes.get(technician)?.stops ?? [];
    const [start, end] = workingSpan(view, technician);
    const isOn = phaseOf(view, technician) === "running" && now <= end + OVERRUN_MS;
    const hasWork = isOn && stops.some((stop) => isReportable(stop) && !stop.reported_at && stop.state !== "aborted");
    const away = Math.max(0, start - now, now - end);
    if (!view.technician(technician) || !(day.date === today(day) || hasWork || !away)) return [];
    return [{ day, rank: [Number(!hasWork), Number(!stops.length), away, -Date.parse(day.created_at)] }];
  });
  ranked.sort((one, other) => one.rank.map((value, index) => value - other.rank[index]).find(Boolean) ?? 0);
  return ranked.map(({ day }) => day);
}

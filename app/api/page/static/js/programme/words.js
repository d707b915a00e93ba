// How a programme and its schedule are worded.

import { isUnfinished } from "../api/days.js";
import { h } from "../lib/dom.js";

/** @param {{ name?: string | null }} programme */
export const programmeName = ({ name }) => name || "Sampling programme";

/** @param {ScheduleSummary} schedule */
export function scheduleTag(schedule) {
  if (isUnfinished(schedule)) return h("span", "tag info", "Planning");
  if (schedule.status !== "done") return h("span", "tag danger", "Failed");
  const missing = schedule.missing_count?.toLocaleString("en");
  return schedule.missing_count
    ? h("span", "tag warning", `${missing} unscheduled`)
    : h("span", "tag good", "All scheduled");
}

/** Whether a later schedule has passed the date over. @param {ScheduleDay} day */
export const isMissed = ({ day_id, settled, visits }) => Boolean(!day_id && settled && visits);

/** Nothing for a date that still lies ahead unreleased. @type {(day: ScheduleDay, today: string) => HTMLElement | false} */
export function releaseTag(day, today) {
  if (day.day_id) return h("span", "tag good", "Released");
  if (isMissed(day)) return h("span", "tag danger", "Missed");
  return Boolean(day.visits) && day.date <= today && h("span", "tag warning", "Not released");
}

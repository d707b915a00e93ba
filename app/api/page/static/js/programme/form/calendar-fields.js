// A new programme's name, dates and time zone.

import { serviceTime } from "../../api/clock.js";
import { rowList } from "../../fields/rows.js";
import { weekdayFields } from "../../fields/weekdays.js";
import { field, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { WEEK, Zone, monthEnd, monthStart } from "../../lib/time.js";
import { label } from "../../lib/words.js";
import { dateInput, nameInput, zoneInput } from "../../start/calendar-fields.js";
import { spanFields } from "./date-spans.js";
import { atPath } from "./faults.js";

const MAX_HOLIDAYS = 366;

/** @param {ProgrammeForm["calendar"]} [initial] By default next month, from Monday to Friday. */
export function calendarFields(initial) {
  const [name, zone] = [nameInput(initial?.name), zoneInput(initial?.timezone)];
  const next = monthStart(new Zone(zone.value).date(serviceTime()), 1);
  const [from, to] = [dateInput(initial?.from ?? next), dateInput(initial?.to ?? monthEnd(next))];
  const weekdays = weekdayFields(initial?.weekdays ?? WEEK.slice(0, 5), "Choose the days that are worked.");
  const weekStarts = select(
    WEEK.map((day) => [day, label(day)]),
    initial?.weekStarts,
  );
  const holidays = rowList(initial?.holidays ?? [], (span) => spanFields("Holiday on", span), {
    noun: "holiday",
    most: MAX_HOLIDAYS,
  });
  const worked = h("fieldset", "", h("legend", {}, "Days worked"), weekdays.element);
  return {
    element: h(
      "div",
      "stack",
      atPath("name", field("Name", name)),
      atPath(
        "dates",
        h("div", "fields", atPath("dates.from", field("From", from)), atPath("dates.to", field("To", to))),
      ),
      atPath("dates.weekdays", worked),
      atPath("dates.except", holidays.element),
      h(
        "div",
        "fields",
        atPath("week_starts", field("Weeks start on", weekStarts)),
        atPath("timezone", field("Time zone", zone)),
      ),
    ),
    /** @returns {ProgrammeForm["calendar"]} */
    value: () => ({
      name: name.value,
      from: from.value,
      to: to.value,
      weekdays: weekdays.value(),
      holidays: holidays.value(),
      weekStarts: weekStarts.value,
      timezone: zone.value,
    }),
  };
}

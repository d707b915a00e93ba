"""A schedule as an iCalendar file: an event for each route, which lists its stops."""

import uuid
from datetime import UTC, date

from icalendar import Calendar, Event, vText

from app.domain.plan import Route, Stop
from app.exports.instructions import crew_text, prerequisite_text, survey_text
from app.exports.itinerary import action, for_xml, labelled
from app.exports.programme_labels import title_of
from app.exports.schedules import Rota, visits_in
from solver import Priority


class _Text(vText):
    def to_ical(self) -> bytes:
        # The library would take a backslash before an N for a line break.
        return rb"\\".join(vText(part).to_ical() for part in self.split("\\"))


def as_ics(rota: Rota) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Wellround//Schedule//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _text(", ".join(filter(None, (title_of(rota.programme), rota.technician)))))
    for when, route in rota.routes():
        if route.stops or (when, route.technician) in rota.earlier_routes:
            calendar.add_component(_event(rota, when, route))
    return bytes(calendar.to_ical())


def _event(rota: Rota, when: date, route: Route) -> Event:
    """Its UID is the same in each schedule, so importing a later one changes it or calls it off."""
    schedule, who, event = rota.schedule, labelled(route.technician, route.name), Event()
    event.add("uid", uuid.uuid5(uuid.NAMESPACE_URL, f"wellround:{schedule.programme_id}/{when}/{route.technician}"))
    event.add("sequence", schedule.number - 1)
    event.add("dtstamp", (schedule.finished_at or schedule.created_at).astimezone(UTC))
    if not route.stops:
        event.add("dtstart", when)
        event.add("summary", _text(f"{who}: no route"))
        event.add("status", "CANCELLED")
        return event
    # In UTC, which no change of the clocks makes ambiguous.
    event.add("dtstart", route.stops[0].departure.astimezone(UTC))
    event.add("dtend", route.stops[-1].begin.astimezone(UTC))
    count = len(visits_in([route]))
    event.add("summary", _text(f"{who}: {count} visit{'s' * (count != 1)}"))
    event.add("location", _text(route.stops[0].name or route.stops[0].id or ""))
    lines = [*(_line(rota, stop) for stop in route.stops), f"Times are in {rota.programme.timezone}."]
    event.add("description", _text(*lines))
    event.add("status", "CONFIRMED")
    return event


def _line(rota: Rota, stop: Stop) -> str:
    place = f" {labelled(stop.id, stop.name)}" if stop.id else ""
    keys = f": {', '.join(stop.keys)}" if stop.keys else ""
    urgent = "Urgent." if stop.priority == Priority.URGENT else None
    notes = urgent, survey_text(stop), crew_text(rota.crews, stop), prerequisite_text(stop), stop.notes
    return " ".join(filter(None, (f"{stop.begin:%H:%M} {action(stop)}{place}{keys}.", *notes)))


def _text(*lines: str) -> vText:
    """Each stays one line, without the control characters that the format forbids."""
    return _Text("\n".join(" ".join(for_xml(line).replace("\x7f", " ").splitlines()) for line in lines))

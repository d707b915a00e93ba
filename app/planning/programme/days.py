"""One date of a programme as an ordinary day."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from app.core.faults import Findings
from app.domain.day import Day, KeyCenter, Place, Technician, Visit
from app.domain.programme import Programme, ProgrammePlace, ProgrammeVisit
from app.domain.travel import MatrixSource
from app.planning.intake.recurrence import recurring_hours, with_recurring_windows
from app.planning.intake.spans import Calendar, WorkingSpan
from app.planning.problem import DayWithTravel
from app.travel.times import TravelTimes
from solver import UNLIMITED, Priority

_AS_THEY_ARE = ("name", "timezone", "travel", "survey_kmh", "objective", "tracking", "divert")


@dataclass(frozen=True)
class ProgrammeWithTravel:
    """A programme, and the travel times between all its places."""

    programme: Programme
    # None for straight lines, which are worked out when they are needed.
    times: TravelTimes | None

    def on(self, when: date, visits: Iterable[str], urgent: Mapping[str, int] | None = None) -> DayWithTravel:
        """The date with these visits, without those who are away, and with the travel times of its own places alone.

        `urgent` has the visits that are repeats, each with the tick at which it is due.
        """
        day, away = day_on(self.programme, when, visits, urgent), self.programme.away_on(when)
        times = self.times.only([*day.locations]) if self.times else None
        travel = MatrixSource(ids=[*day.locations]) if isinstance(day.travel, MatrixSource) else day.travel
        present = [person for person in day.technicians if person.id not in away]
        return DayWithTravel.of(day.changed(technicians=present, travel=travel), times)


def day_on(programme: Programme, when: date, visits: Iterable[str], urgent: Mapping[str, int] | None = None) -> Day:
    """What a request for that date, with these visits and with every technician, would be read as."""
    calendar, urgent = Calendar(programme.clock(when), Findings()), urgent or {}
    people = [
        Technician(**dict(person) | {"shift": calendar.shift(person.shift, "")}) for person in programme.technicians
    ]
    working = calendar.working_span([person.shift for person in people])
    chosen = {name: programme.visit[name] for name in visits}
    places: list[ProgrammePlace] = [*programme.depots, *programme.key_centers, *chosen.values()]

    def dated(place: ProgrammePlace) -> dict[str, Any]:
        return vars(place) | calendar.windows(place, place.hours, "", working)

    def visit(owed: ProgrammeVisit) -> Visit:
        after = owed.after if owed.after and owed.after.visit in chosen else None
        return Visit(**dated(owed) | _urgency(owed, urgent.get(owed.id), calendar, working) | {"after": after})

    day = Day(
        date=when,
        depots=[Place(**dated(depot)) for depot in programme.depots],
        key_centers=[KeyCenter(**dated(center)) for center in programme.key_centers],
        visits=[visit(owed) for owed in chosen.values()],
        technicians=people,
        shift=calendar.shift(programme.shift, ""),
        hours={place.id: hours for place in places if (hours := recurring_hours(place, place.hours))},
        own_fields={place.id: programme.own_fields[place.id] for place in places if place.id in programme.own_fields},
        **{name: getattr(programme, name) for name in _AS_THEY_ARE},
    )
    return with_recurring_windows(day, day.hours)


def _urgency(visit: ProgrammeVisit, repeat_due: int | None, calendar: Calendar, working: WorkingSpan) -> dict[str, Any]:
    due = calendar.due(visit.due, "", working) if visit.due else None
    if repeat_due is None:
        return {"due": due}
    as_repeat = None if repeat_due >= UNLIMITED else calendar.clock.moment(repeat_due)
    return {"priority": Priority.URGENT, "due": min(filter(None, (due, as_repeat)), default=None)}

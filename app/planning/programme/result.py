"""Turns the solver's schedule into dates with routes, and figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

import solver
from app.domain.plan import Route
from app.domain.programme import Programme
from app.domain.schedule import (
    DateChange,
    DateFigures,
    ScheduleDay,
    ScheduleDetails,
    ScheduleFigures,
    Unscheduled,
)
from app.domain.timetable import Timetable
from app.domain.travel import StraightLine
from app.planning.distance import total_km
from app.planning.programme.days import ProgrammeWithTravel
from app.planning.result import routes_of, totals
from solver.internal import dates_by_visit, timed_stops

_MINUTES = ("total_minutes", "travel_minutes", "service_minutes", "wait_minutes")


@dataclass(frozen=True)
class DateContent:
    """Which visits a date has, and why."""

    # Those that count for frequencies and quotas.
    routine: list[str] = field(default_factory=list)
    # Those that are made only as repeats.
    repeats: list[str] = field(default_factory=list)
    # Of both kinds, those that are urgent as repeats, each with the tick at which it is due.
    urgent: dict[str, int] = field(default_factory=dict)
    # The technicians who have stops.
    working: list[str] = field(default_factory=list)

    @property
    def visits(self) -> list[str]:
        return [*self.routine, *self.repeats]


@dataclass(frozen=True)
class DateResult:
    figures: DateFigures
    content: DateContent
    timetable: Timetable
    # One for each of the programme's technicians.
    routes: list[Route]

    def shown(self) -> ScheduleDay:
        return ScheduleDay(**dict(self.figures), routes=self.routes)


@dataclass(frozen=True)
class ScheduleResult:
    figures: ScheduleFigures
    details: ScheduleDetails
    # Each date but those that are kept from the schedule before, in order.
    dates: list[DateResult]


def date_result(located: ProgrammeWithTravel, when: date, content: DateContent, timetable: Timetable) -> DateResult:
    programme, day = located.programme, located.on(when, content.visits, content.urgent)
    routes = {route.technician: route for route in routes_of(day, timetable)} if day.day.technicians else {}
    # The router draws the roads, and so gives their length, only once the date is released.
    has_km = isinstance(programme.travel, StraightLine)
    home = {"travel_km": 0 if has_km else None, **totals(())}
    everybody = [
        routes.get(person.id) or Route(technician=person.id, name=person.name, stops=[], **home)
        for person in programme.technicians
    ]
    figures = DateFigures(
        date=when,
        visits=len(content.visits),
        samples=sum(programme.visit[name].samples for name in content.visits),
        travel_km=total_km([route.travel_km for route in everybody]) if has_km else None,
        away=programme.away_on(when),
        repeats=list(content.urgent),
        **totals([stop for stops in timetable.routes.values() for stop in stops]),
    )
    return DateResult(figures, content, timetable, everybody)


def scheduled_date(
    located: ProgrammeWithTravel, programme: solver.Programme, when: date, day: solver.ScheduledDay
) -> DateResult:
    usual = programme.variant(when).visit
    urgent = {
        visit.id: visit.due
        for visit in day.problem.visits
        if visit.id in day.repeats or (visit.priority, visit.due) != (usual[visit.id].priority, usual[visit.id].due)
    }
    depots = {person.id: (person.start, person.end) for person in located.programme.technicians}
    routes = {r.technician: timed_stops(day.problem, r, *depots[r.technician]) for r in day.solution.routes}
    content = DateContent(day.routine, sorted(day.repeats), urgent, [who for who, stops in routes.items() if stops])
    return date_result(located, when, content, Timetable(routes))


def sums(dates: Sequence[DateFigures]) -> dict[str, float | None]:
    """Fields of `ScheduleFigures`."""
    minutes = {name: round(sum(getattr(each, name) for each in dates), 2) for name in _MINUTES}
    counts = {"travel_km": total_km([each.travel_km for each in dates]), "visit_count": sum(d.visits for d in dates)}
    return minutes | counts


def unscheduled_of(programme: Programme, left: solver.Unscheduled) -> Unscheduled:
    return Unscheduled(
        id=left.id,
        period_start=left.period.start,
        period_end=left.period.end,
        missing=left.missing,
        reason=left.reason,
        detail=left.describe(programme.clock(left.day or programme.first).words),
        repeat=left.is_repeat,
    )


def changes_between(before: Mapping[date, Sequence[str]], after: Mapping[date, Sequence[str]]) -> list[DateChange]:
    """Each has the visits by date."""
    old, new = dates_by_visit(before), dates_by_visit(after)
    dates = {name: (set(old.get(name, ())), set(new.get(name, ()))) for name in sorted(old | new)}
    return [
        DateChange(id=name, removed=sorted(was - now), added=sorted(now - was))
        for name, (was, now) in dates.items()
        if was != now
    ]

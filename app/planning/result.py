"""Turns a solution into a plan's figures and routes, once it has passed the rules."""

from collections.abc import Sequence
from dataclasses import dataclass

import solver
from app.domain.day import Day, Place, Technician, Visit
from app.domain.plan import Change, Details, Figures, Route, Stop
from app.domain.timetable import Timetable
from app.planning.planning_input import PlanningInput
from app.planning.roads import with_roads
from solver import BrokenRulesError, Solution, minutes
from solver.internal import TimedStop


@dataclass(frozen=True)
class Result:
    figures: Figures
    details: Details
    timetable: Timetable


def result_of(planning: PlanningInput, solution: Solution, seconds: float) -> Result:
    """Turns a solution into a plan. Raises BrokenRulesError rather than let a faulty one reach a technician."""
    if violations := solver.check(planning.problem, solution):
        raise BrokenRulesError(violations)
    day, outcome = planning.day, planning.outcome(solution)
    timetable = (
        with_roads(day, outcome.timetable, planning.before) if day.travel.source == "osrm" else outcome.timetable
    )
    figures = Figures(
        solve_seconds=round(seconds, 3),
        iterations=solution.iterations,
        objective=round(outcome.objective, 4),
        optimal=solution.optimal,
        lower_bound=None if outcome.lower_bound is None else round(outcome.lower_bound, 4),
        unserved_count=len(outcome.unserved),
        at=None if outcome.at is None else day.clock.moment(outcome.at),
        **_totals([stop for stops in timetable.routes.values() for stop in stops]),
    )
    details = Details(
        routes=[
            _route(day, person, timetable.routes.get(person.id, ()), person.id in outcome.unavailable)
            for person in day.technicians
        ],
        unserved=outcome.unserved,
        changes=_changes(day, planning.before, timetable),
        warnings=[*day.warnings, *outcome.warnings],
    )
    return Result(figures, details, timetable)


def _totals(stops: Sequence[TimedStop]) -> dict[str, float]:
    travel, service = sum(stop.travel for stop in stops), sum(stop.service for stop in stops)
    return {
        "total_minutes": minutes(travel + service),
        "travel_minutes": minutes(travel),
        "service_minutes": minutes(service),
        "wait_minutes": minutes(sum(stop.begin - stop.arrival for stop in stops)),
    }


def _route(day: Day, technician: Technician, stops: Sequence[TimedStop], unavailable: bool) -> Route:
    shown, here = [], day.places[technician.start]
    for stop in stops:
        here = day.places[stop.id] if stop.id else here
        shown.append(_stop(day, stop, here))
    return Route(technician=technician.id, name=technician.name, unavailable=unavailable, stops=shown, **_totals(stops))


def _stop(day: Day, stop: TimedStop, place: Place) -> Stop:
    visit = place if stop.id and isinstance(place, Visit) else None
    return Stop(
        type=stop.type,
        id=stop.id,
        name=place.name if stop.id else None,
        lat=place.lat,
        lon=place.lon,
        state=stop.state,
        arrival=day.clock.moment(stop.arrival),
        begin=day.clock.moment(stop.begin),
        departure=day.clock.moment(stop.departure),
        reported_at=None if stop.reported is None else day.clock.moment(stop.reported),
        keys=list(stop.keys),
        kind=visit.kind if visit else None,
        priority=visit.priority if visit else None,
        notes=visit.notes if visit else None,
        geometry=stop.geometry,
    )


def _changes(day: Day, before: Timetable | None, after: Timetable) -> list[Change]:
    if before is None:
        return []
    old, new = before.assignments(), after.assignments()
    return [
        Change(visit=visit.id, from_=old.get(visit.id), to=new.get(visit.id))
        for visit in day.visits
        if old.get(visit.id) != new.get(visit.id)
    ]

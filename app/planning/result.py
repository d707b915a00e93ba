"""Turns a solution into a plan's figures and routes, once it has passed the rules."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from typing import Any

import solver
from app.domain.day import Day, Spot, Technician, Visit
from app.domain.links import roles_of
from app.domain.plan import Change, Details, EventReason, Figures, Route, Stop
from app.domain.timetable import Timetable
from app.planning.distance import total_km, travel_km
from app.planning.linked_fields import LinkedFields
from app.planning.pipe_fields import pipe_fields
from app.planning.planning_input import PlanningInput
from app.planning.problem import DayWithTravel
from app.planning.roads import with_roads
from app.planning.slips import missed_breaks
from app.planning.via import nodes_passed
from solver import BrokenRulesError, Solution, StopKind, minutes
from solver.internal import Stops, TimedStop, is_at_door, lateness, overtime_of, served, serves


@dataclass(frozen=True)
class Result:
    figures: Figures
    details: Details
    timetable: Timetable

    def after(self, before: Timetable | None, day: Day) -> "Result":
        """With the visits that have changed hands since the plan `before`."""
        if before is None:
            return self
        changes, taken = _changes(day, before, self.timetable), dict(before.taken_from)
        for change in changes:
            if change.from_ is not None:
                taken[change.from_] = taken.get(change.from_, frozenset()) | {change.visit}
        details = self.details.model_copy(update={"changes": changes})
        return Result(self.figures, details, replace(self.timetable, taken_from=taken))


def result_of(planning: PlanningInput, solution: Solution, seconds: float) -> Result:
    """Turns a solution into a plan. Raises BrokenRulesError rather than let a faulty one reach a technician."""
    if violations := solver.check(planning.problem, solution):
        raise BrokenRulesError(violations)
    return result_of_checked(planning, solution, seconds)


def result_of_checked(planning: PlanningInput, solution: Solution, seconds: float) -> Result:
    """For a solution that has just passed `solver.check`."""
    day, outcome = planning.day, planning.outcome(solution)
    timetable = (
        with_roads(planning.located, outcome.timetable, planning.before, outcome.outdated)
        if day.travel.source == "osrm"
        else outcome.timetable
    )
    routes = routes_of(planning.located, timetable, outcome.unavailable)
    figures = Figures(
        travel_km=total_km([route.travel_km for route in routes]),
        solve_seconds=round(seconds, 3),
        iterations=solution.iterations,
        objective=round(outcome.objective, 4),
        optimal=solution.optimal,
        lower_bound=None if outcome.lower_bound is None else round(outcome.lower_bound, 4),
        served_bound=outcome.served_bound,
        unserved_count=len(outcome.unserved),
        cancelled_count=sum(left.reason == EventReason.CANCELLED for left in outcome.unserved),
        at=None if outcome.at is None else day.clock.moment(outcome.at),
        **totals([stop for stops in timetable.routes.values() for stop in stops]),
    )
    warnings = [*day.warnings, *outcome.warnings, *missed_breaks(day, timetable.routes)]
    details = Details(routes=routes, unserved=outcome.unserved, warnings=warnings)
    return Result(figures, details, timetable).after(planning.before, day)


def routes_of(located: DayWithTravel, timetable: Timetable, unavailable: Container[str] = ()) -> list[Route]:
    """One for each of the day's technicians."""
    links = LinkedFields(located, timetable.routes)
    return [
        _route(located, links, person, timetable.routes.get(person.id, ()), person.id in unavailable)
        for person in located.day.technicians
    ]


def totals(stops: Sequence[TimedStop]) -> dict[str, float]:
    travel, service = sum(stop.travel for stop in stops), sum(stop.service for stop in stops)
    return {
        "total_minutes": minutes(travel + service),
        "travel_minutes": minutes(travel),
        "service_minutes": minutes(service),
        "wait_minutes": minutes(sum(stop.begin - stop.arrival for stop in stops)),
    }


def _route(
    located: DayWithTravel, links: LinkedFields, technician: Technician, stops: Stops, unavailable: bool
) -> Route:
    day, whole_day = located.day, located.whole_day
    handed_in = {
        index: list(served(taken))
        for taken, index in whole_day.samples(technician.id, stops)
        if index is not None and whole_day.is_open(stops[index])
    }
    shown, via = [], nodes_passed(located, stops)
    here: Spot = day.places[technician.start]
    for index, stop in enumerate(stops):
        is_at_next_door = index + 1 < len(stops) and is_at_door(stop, stops[index + 1])
        spot, way_out = located.ends(stop) if stop.id else (here, here)
        if is_at_next_door and not stop.turned:
            spot = way_out = located.ends(stops[index + 1])[0]
        more = links.of(technician.id, stop) | {"handed_in": handed_in.get(index, []), "via": via[index]}
        shown.append(_stop(located, stop, spot, more))
        here = here if stop.turned else way_out
    shift, is_back = whole_day.problem.technician[technician.id].shift, stops and stops[-1].type == StopKind.END
    return Route(
        technician=technician.id,
        name=technician.name,
        unavailable=unavailable,
        overtime_minutes=minutes(overtime_of(shift, stops[0].departure, stops[-1].begin)) if is_back else 0,
        travel_km=travel_km(day.travel, stops),
        stops=shown,
        **totals(stops),
    )


def _stop(located: DayWithTravel, stop: TimedStop, spot: Spot, more: dict[str, Any]) -> Stop:
    day = located.day
    late = lateness(located.whole_day.problem.visit[stop.part], stop.begin) if serves(stop) else 0
    place = day.places[stop.id] if stop.id else None
    visit = place if isinstance(place, Visit) else None
    return Stop(
        type=stop.type,
        id=stop.id,
        name=place.name if place else None,
        lat=spot.lat,
        lon=spot.lon,
        state=stop.state,
        arrival=day.clock.moment(stop.arrival),
        begin=day.clock.moment(stop.begin),
        departure=day.clock.moment(stop.departure),
        reported_at=None if stop.reported is None else day.clock.moment(stop.reported),
        keys=list(stop.keys),
        late_minutes=minutes(late),
        turned=stop.turned,
        kind=visit.kind if visit else None,
        priority=visit.priority if visit else None,
        notes=visit.notes if visit else None,
        geometry=stop.geometry,
        **(pipe_fields(visit, stop.reversed) if visit else {}),
        **more,
    )


def _changes(day: Day, before: Timetable, after: Timetable) -> list[Change]:
    """In the order of the day's visits. One that an undo has taken out of the day comes last."""
    old, new = (
        {(name, stop.role): who for who, stops in each.routes.items() for name, stop in served(stops).items()}
        for each in (before, after)
    )
    order = {visit.id: index for index, visit in enumerate(day.visits)}
    shared = {visit.id for visit in day.visits if len(roles_of(visit.crew)) > 1} | {name for name, role in old if role}
    changed = sorted({(order.get(name, len(order)), name, role) for (name, role), _ in old.items() ^ new.items()})
    return [
        Change(visit=name, from_=old.get((name, role)), to=new.get((name, role)), role=role if name in shared else None)
        for _, name, role in changed
    ]

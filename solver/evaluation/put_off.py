"""Finds the urgent visits that work of a lower priority puts off for long."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.evaluation.trials import Calls, way_home, with_visit, without_spare_stops
from solver.model.calls import StopKind
from solver.model.hours import hours_of
from solver.model.places import Priority, Visit
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.units import ticks
from solver.rules.catalog import limit_violations
from solver.rules.definition import visit_stops
from solver.timetable.extension import with_lab_calls
from solver.timetable.routes import trial_route

LONG_DELAY = ticks(60)
# Beside its own technician, so many of those who could be there first are tried.
_NEAREST = 3


class PutOff(NamedTuple):
    visit: str
    begin: int
    # Who could begin it sooner if they had only urgent visits, and when.
    technician: str
    soonest: int


def urgent_put_off(problem: Problem, routes: Sequence[Route]) -> Iterator[PutOff]:
    """Each urgent visit that could begin over LONG_DELAY sooner without the lower ones, and delay no other."""
    pairs = list(zip(problem.technicians, routes, strict=True))
    for owner, route in pairs:
        for visit, stop in visit_stops(problem, route):
            if visit.priority != Priority.URGENT or stop.begin - hours_of(visit).opens <= LONG_DELAY:
                continue
            others = [(_arrival(problem, t, visit), n) for n, (t, _) in enumerate(pairs) if t is not owner]
            able = (
                n for at, n in sorted(others) if stop.begin - at > LONG_DELAY and problem.may_serve(pairs[n][0], visit)
            )
            begins = [(_begin(problem, owner, _urgent_calls(problem, owner, route), visit), owner.id)]
            for _, (other, own) in zip(range(_NEAREST), (pairs[n] for n in able), strict=False):
                begins.append((_begin(problem, other, _after_urgent(problem, other, own, visit), visit), other.id))
            soonest, who = min(((at, who) for at, who in begins if at is not None), default=(stop.begin, ""))
            if stop.begin - soonest > LONG_DELAY:
                yield PutOff(visit.id, stop.begin, who, soonest)


def _arrival(problem: Problem, technician: Technician, visit: Visit) -> int:
    return int(technician.available + problem.travel.item(technician.origin, visit.location))


def _urgent_calls(problem: Problem, technician: Technician, route: Route) -> Calls:
    calls = [c for c in route.calls if c.kind != StopKind.VISIT or problem.visit[c.id].priority == Priority.URGENT]
    return without_spare_stops(problem, technician, calls) or way_home(problem, technician)


def _after_urgent(problem: Problem, technician: Technician, route: Route, visit: Visit) -> Calls:
    calls = _urgent_calls(problem, technician, route)
    position = max((count for count, call in enumerate(calls, 1) if call.kind == StopKind.VISIT), default=0)
    return with_visit(problem, calls, visit, position)


def _begin(problem: Problem, technician: Technician, calls: Calls, visit: Visit) -> int | None:
    """None if the calls pass a limit."""
    route = trial_route(problem, technician, with_lab_calls(problem, technician, calls), None)
    if limit_violations(problem, technician, route):
        return None
    return next(stop.begin for served, stop in visit_stops(problem, route) if served is visit)

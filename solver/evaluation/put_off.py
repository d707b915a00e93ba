"""Finds the urgent visits that work of a lower priority puts off for long."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from solver.evaluation.trials import Calls, way_home, with_visit, without_spare_stops
from solver.model.calls import StopKind
from solver.model.hours import hours_of
from solver.model.places import Priority, Visit, Window
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.steps import from_nearer_end
from solver.model.technicians import Technician
from solver.model.units import ticks
from solver.rules.catalog import limit_violations
from solver.rules.definition import visit_stops
from solver.rules.sequences import with_prerequisites
from solver.timetable.begins import Bounds
from solver.timetable.extension import with_lab_calls
from solver.timetable.links import linked_begins
from solver.timetable.routes import trial_route

LONG_DELAY = ticks(60)
# Beside its own technician, so many of those who could be there first are tried.
_NEAREST = 3


class PutOff(NamedTuple):
    visit: str
    begin: int
    # Who could begin it sooner if they had only urgent visits, and when. For a crew, that is all its members.
    technician: str
    soonest: int


def urgent_put_off(problem: Problem, routes: Sequence[Route]) -> Iterator[PutOff]:
    """Each urgent visit that could begin over LONG_DELAY sooner without the lower ones, and delay no other."""
    pairs = list(zip(problem.technicians, routes, strict=True))
    linked_soonest = cache(lambda: _urgent_begins(problem, routes))
    for owner, route in pairs:
        for visit, stop in visit_stops(problem, route):
            if visit.priority != Priority.URGENT or stop.begin - hours_of(visit).opens <= LONG_DELAY:
                continue
            if visit.id in problem.linked:
                soonest = linked_soonest().get(visit.id, Window(stop.begin)).start
                if stop.begin - soonest > LONG_DELAY:
                    crew = " and ".join(each.technician for each in routes if visit.id in each.visits)
                    yield PutOff(visit.id, stop.begin, crew, soonest)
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


def _urgent_begins(problem: Problem, routes: Sequence[Route]) -> Bounds:
    """Of the linked visits, if the routes had only the urgent visits and their prerequisites."""
    urgent = with_prerequisites(problem, {visit.id for visit in problem.visits if visit.priority == Priority.URGENT})
    pairs = zip(problem.technicians, routes, strict=True)
    return linked_begins(problem, {t.id: with_lab_calls(problem, t, _only(problem, t, r, urgent)) for t, r in pairs})


def _arrival(problem: Problem, technician: Technician, visit: Visit) -> int:
    entry, _ = visit.ends(from_nearer_end(problem, visit, technician.origin))
    return int(technician.available + problem.travel.item(technician.origin, entry))


def _urgent_calls(problem: Problem, technician: Technician, route: Route) -> Calls:
    urgent = {name for name in route.visits if problem.visit[name].priority == Priority.URGENT}
    return _only(problem, technician, route, urgent)


def _only(problem: Problem, technician: Technician, route: Route, visits: set[str]) -> Calls:
    calls = [c for c in route.calls if c.kind != StopKind.VISIT or problem.visit_and_role(c.id)[0] in visits]
    return without_spare_stops(problem, technician, calls) or way_home(problem, technician)


def _after_urgent(problem: Problem, technician: Technician, route: Route, visit: Visit) -> Calls:
    calls = _urgent_calls(problem, technician, route)
    position = max((count for count, call in enumerate(calls, 1) if call.kind == StopKind.VISIT), default=0)
    return with_visit(problem, calls, visit, position, from_nearer_end(problem, visit, technician.origin))


def _begin(problem: Problem, technician: Technician, calls: Calls, visit: Visit) -> int | None:
    """None if the calls pass a limit."""
    route = trial_route(problem, technician, with_lab_calls(problem, technician, calls), None)
    if limit_violations(problem, technician, route):
        return None
    return next(stop.begin for served, stop in visit_stops(problem, route) if served is visit)

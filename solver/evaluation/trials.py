"""Tries a visit into or out of an order of calls, in plain Python. It serves explanations, not the search."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple
from weakref import WeakKeyDictionary

from solver.model.calls import Call, StopKind, directed
from solver.model.places import Visit, Window
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.catalog import limit_violations, route_cost
from solver.rules.definition import linked_stops
from solver.timetable.begins import Bounds, sequence_of
from solver.timetable.extension import with_lab_calls
from solver.timetable.key_stops import keys_handed
from solver.timetable.routes import time_route, trial_route
from solver.timetable.ways import all_ways

Calls = tuple[Call, ...]

# Up to this many calls, every order is tried.
_FEW_CALLS = 5
_ways_home: WeakKeyDictionary[Problem, dict[Technician, Calls]] = WeakKeyDictionary()


def faults(
    problem: Problem,
    technician: Technician,
    calls: Sequence[Call],
    break_after: int | None = None,
    bounds: Bounds | None = None,
) -> list[Violation]:
    """The limits that these calls pass, the `bounds` on their linked visits included."""
    route = trial_route(problem, technician, calls, break_after, bounds)
    broken = limit_violations(problem, technician, route)
    for stop in route.stops if bounds else ():
        if bounds and stop.kind == StopKind.VISIT and stop.begin > (last := bounds.get(stop.id or "", Window()).end):
            is_pinned = problem.visit[stop.id or ""].crew_size > 1 and bounds[stop.id or ""].start == last
            rule = Rule.CREW if is_pinned else Rule.SEQUENCE
            broken.append(Violation(rule, technician.id, stop.id, stop.begin, last))
    return broken


class Earliest(NamedTuple):
    # By how much the route then passes its limits on time.
    excess: int
    begin: int


def earliest_begin(problem: Problem, technician: Technician, calls: Calls, visit: str, bounds: Bounds) -> Earliest:
    """Of a linked visit among the calls, as close to the limits as they come."""
    ways = all_ways(problem, sequence_of(problem, technician, calls, bounds))
    return min(Earliest(way.lateness[0], way.begin(visit)) for way in ways)


def begins_in(problem: Problem, routes: Sequence[Route]) -> dict[str, Window]:
    """Bounds that hold each linked visit of the routes to the moment at which it begins."""
    begins = {name: max(s.begin for s in stops.values()) for name, stops in linked_stops(problem, routes).items()}
    return {name: Window(begin, begin) for name, begin in begins.items()}


def of_whole_visit(problem: Problem, fault: Violation) -> Violation:
    """The violation with a visit's own id as its stop, where it had that of one role."""
    return replace(fault, stop=problem.linked[fault.stop][0]) if fault.stop in problem.linked else fault


def way_home(problem: Problem, technician: Technician) -> Calls:
    """The best order in which to return the keys and hand in the samples, for a technician with no visit left."""
    if not technician.keys and not (problem.labs and technician.has_samples):
        return ()
    known = _ways_home.setdefault(problem, {})
    if technician not in known:
        known[technician] = _way_home(problem, technician)
    return known[technician]


def _way_home(problem: Problem, technician: Technician) -> Calls:
    owed = {Call(StopKind.KEY_RETURN, key.return_center): None for key in technician.keys}
    planned = tuple({call: None for call in technician.planned if call in owed} | owed)
    if len(planned) > 1:
        planned = _order_of_returns(problem, technician, planned)
    return with_lab_calls(problem, technician, planned)


def _order_of_returns(problem: Problem, technician: Technician, planned: Calls) -> Calls:
    def drawbacks(calls: Calls) -> tuple[int, int, int]:
        route = time_route(problem, technician, with_lab_calls(problem, technician, calls))
        broken = limit_violations(problem, technician, route)
        # A missing road or a closed door has no size.
        stranded = sum(not fault.excess for fault in broken)
        return stranded, sum(fault.excess for fault in broken), route_cost(problem, technician, route)

    if len(planned) <= _FEW_CALLS:
        return min(permutations(planned), key=drawbacks)
    built: Calls = ()
    for call in planned:
        built = min(((*built[:at], call, *built[at:]) for at in range(len(built) + 1)), key=drawbacks)
    return min(planned, built, key=drawbacks)


def with_visit(problem: Problem, calls: Calls, visit: Visit, position: int, reversed: bool = False) -> Calls:
    """The visit at that position. A key stop that is missing, or on the wrong side of it, goes right beside it."""
    head, tail = list(calls[:position]), list(calls[position:])
    if center := problem.pickup_center(visit):
        _bring(Call(StopKind.KEY_PICKUP, center), tail, head, len(head))
    if visit.return_center:
        _bring(Call(StopKind.KEY_RETURN, visit.return_center), head, tail, 0)
    return (*head, directed(StopKind.VISIT, visit.id, reversed), *tail)


def _bring(call: Call, wrong_side: list[Call], right_side: list[Call], position: int) -> None:
    if call in wrong_side:
        wrong_side.remove(call)
    if call not in right_side:
        right_side.insert(position, call)


def without_spare_stops(problem: Problem, technician: Technician, calls: Sequence[Call]) -> Calls:
    """Drops the key stops that no well of the route and no key in hand needs, and calls at labs with no sample."""
    needed, kept, aboard = keys_handed(problem, technician, calls), [], technician.has_samples
    for call in calls:
        if call.kind == StopKind.VISIT:
            kept.append(call)
            aboard |= problem.visit[call.id].takes_sample
        elif call in needed or (call.kind == StopKind.DEPOT and aboard):
            kept.append(call)
            aboard &= call.kind != StopKind.DEPOT
    return tuple(kept)


def alone(problem: Problem, technician: Technician, visit: Visit, directions: Sequence[bool] = ()) -> Iterator[Calls]:
    """The routes that serve only this visit, the likeliest first. By default, a pipe may have any direction."""
    for reversed in directions or visit.directions:
        for calls in _orders_alone(problem, technician, visit, reversed):
            yield with_lab_calls(problem, technician, calls)


def _orders_alone(problem: Problem, technician: Technician, visit: Visit, reversed: bool) -> Iterator[Calls]:
    home = tuple(call for call in way_home(problem, technician) if call.kind != StopKind.DEPOT)
    yield from (with_visit(problem, home, visit, position, reversed) for position in range(len(home) + 1))
    calls = with_visit(problem, home, visit, 0, reversed)
    if home and len(calls) <= _FEW_CALLS:
        back = Call(StopKind.KEY_RETURN, visit.return_center or "")
        own = [call for call in calls if call.kind != StopKind.KEY_RETURN or call == back]
        yield from (order for order in permutations(calls) if [call for call in order if call in own] == own)


def handovers(problem: Problem, routes: Sequence[Route], idle: Technician) -> Iterator[tuple[str, dict[str, Calls]]]:
    """Each visit that another route can spare and an idle technician can take, with the two routes that result."""
    begins = begins_in(problem, routes)
    for giver, route in zip(problem.technicians, routes, strict=True):
        visits = [call for call in route.calls if call.kind == StopKind.VISIT]
        for given in visits if len(visits) > problem.must_work(giver) else ():
            visit = problem.visit[given.id]
            # An alert is not put off to give someone work.
            may_take = problem.may_serve(idle, visit) and not visit.alert
            directions = [given.reversed] if problem.is_shared(given.id) else visit.directions
            trips = alone(problem, idle, visit, directions) if may_take else ()
            if taken := next((calls for calls in trips if not faults(problem, idle, calls, None, begins)), None):
                rest = [call for call in route.calls if call != given]
                kept = without_spare_stops(problem, giver, rest)
                if len(visits) == 1 or not faults(problem, giver, kept, None, begins):
                    yield given.id, {giver.id: kept, idle.id: taken}

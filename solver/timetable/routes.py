"""Times each technician's order of calls."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from solver.model.calls import Call, StopKind
from solver.model.problem import Problem
from solver.model.solution import Route, Stop
from solver.model.technicians import Technician
from solver.rules.overtime import OVERTIME
from solver.rules.waiting import WAITING
from solver.timetable.begins import Bounds, StepSequence, sequence_of
from solver.timetable.breaks import at_either_stop, break_after, break_place
from solver.timetable.key_stops import KeysHanded, keys_handed
from solver.timetable.links import linked_begins
from solver.timetable.slack import margin_lacking, with_slack_shared
from solver.timetable.ways import Way, soonest_ways, way_of


def time_routes(
    problem: Problem, calls: Mapping[str, Sequence[Call]], timed: Iterable[Route] = (), known: Bounds | None = None
) -> tuple[Route, ...]:
    """A route for each technician. Those in `timed` have no linked visit, and stay as they are.

    `known` has begins of linked visits that keep every limit. With many breaks to place, others may be hard to find.
    """
    given, begins = {route.technician: route for route in timed}, linked_begins(problem, calls, known)
    return tuple(given.get(t.id) or time_route(problem, t, calls.get(t.id, ()), begins) for t in problem.technicians)


def time_route(problem: Problem, technician: Technician, calls: Sequence[Call], bounds: Bounds | None = None) -> Route:
    """The route that ends as early as it can, with the time to spare shared out.

    If no timetable keeps the rules, this is one that comes close, for `check` to find fault with.
    """
    if not calls and technician.underway is None:
        return Route(technician.id)
    keys, pause = keys_handed(problem, technician, calls), technician.break_
    ways = soonest_ways(problem, sequence_of(problem, technician, calls, bounds))
    timed = [_finished(problem, way, keys) for way in ways]
    for way, (drawbacks, _) in zip(ways, timed.copy(), strict=True):
        if pause and drawbacks.rests_on_road:
            others = (way_of(problem, other) for other in at_either_stop(way.graph.routes[0], pause))
            timed += [_finished(problem, other, keys) for other in others if other.lateness == way.lateness]
    return min(timed, key=lambda pair: pair[0])[1]


def trial_route(
    problem: Problem,
    technician: Technician,
    calls: Sequence[Call],
    rests_after: int | None,
    bounds: Bounds | None = None,
) -> Route:
    """Passes the same limits as `time_route`, and is quicker. `rests_after` puts the break after that many calls."""
    if not calls and technician.underway is None:
        return Route(technician.id)
    route = sequence_of(problem, technician, calls, bounds)
    if technician.break_ and rests_after is not None:
        way = way_of(problem, break_after(route, technician.break_, rests_after))
    else:
        way = soonest_ways(problem, route)[0]
    return _route(way.graph.routes[0], way.begins, keys_handed(problem, technician, calls))


class _Drawbacks(NamedTuple):
    """Decides between ways that end equally soon."""

    cost: int
    rests_on_road: bool
    margin_lacking: int
    duration: int


def _finished(problem: Problem, way: Way, keys: KeysHanded) -> tuple[_Drawbacks, Route]:
    [sequence] = way.graph.routes
    begins = with_slack_shared(way.graph, way.begins, waiting_costs=WAITING.applies(problem))
    route = _route(sequence, begins, keys)
    cost = sum(rule.route_cost(problem, sequence.technician, route) for rule in (OVERTIME, WAITING))
    on_road = any(
        rest.kind == StopKind.BREAK and before.departure < rest.arrival and rest.departure < after.arrival
        for before, rest, after in zip(route.stops, route.stops[1:], route.stops[2:], strict=False)
    )
    duration = route.stops[-1].begin - route.stops[0].departure
    return _Drawbacks(cost, on_road, margin_lacking(way.graph, begins), duration), route


def _route(sequence: StepSequence, begins: list[int], keys: KeysHanded) -> Route:
    technician, steps, legs = sequence
    left = begins[1] - legs[1] if technician.is_at_depot else begins[0]
    stops, driven = [Stop(StopKind.START, None, steps[0].entry, left, left, left)], 0
    for index, step in enumerate(steps[1:], 1):
        if step.kind == StopKind.BREAK and (pause := technician.break_):
            driven, begin = break_place(pause, left, legs[index + 1], begins[index + 1])
            arrival = left + driven
        else:
            arrival, begin, driven = left + legs[index] - driven, begins[index], 0
        # Better to stay at the lab, within reach of an alert, than to wait at the next door.
        left = begins[index + 1] - legs[index + 1] if step.kind == StopKind.DEPOT else begin + step.service
        handed = keys.get((step.kind, step.id), ())
        stops.append(Stop(step.kind, step.id, step.entry, arrival, begin, left, handed, step.role, step.reversed))
    return Route(technician.id, tuple(stops), sum(legs), sum(step.work for step in steps))

"""The likeliest places for one more visit in a route, within a bounded effort."""

from collections.abc import Iterator
from itertools import islice, pairwise

from solver.arrange.order import parts_in
from solver.evaluation.near_misses import severity
from solver.evaluation.trials import Calls, faults, with_visit
from solver.model.hours import hours_of
from solver.model.places import Visit, Window
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.steps import call_step, end_step, leg, start_step
from solver.rules.catalog import route_cost
from solver.timetable.begins import Bounds
from solver.timetable.routes import trial_route

# However long the route, so many places are timed.
_FEWEST = 2


def insertions(problem: Problem, route: Route, visit: Visit, bounds: Bounds, effort: int) -> list[Calls]:
    """One for each order of visits, the best first. About `effort` calls are timed in all."""
    technician, calls = problem.technician[route.technician], route.calls

    def drawbacks(trial: Calls) -> tuple[tuple[bool, int, int], int]:
        broken = faults(problem, technician, trial, None, bounds)
        cost = 0 if broken else route_cost(problem, technician, trial_route(problem, technician, trial, None, bounds))
        return severity(broken), cost

    places = islice(sorted(_places(problem, route, visit, bounds)), max(_FEWEST, effort // (len(calls) + 2)))
    trials = [with_visit(problem, calls, visit, position, reversed) for _, position, reversed in places]
    by_order: dict[tuple[str, ...], Calls] = {}
    for trial in sorted(trials, key=drawbacks):
        by_order.setdefault(parts_in(trial), trial)
    return list(by_order.values())


def _places(problem: Problem, route: Route, visit: Visit, bounds: Bounds) -> Iterator[tuple[int, int, bool]]:
    """Each position and direction, after its detour plus how far the route is from the visit's hours there."""
    technician, hours, bound = problem.technician[route.technician], hours_of(visit), bounds.get(visit.id, Window())
    opens, closes = max(hours.opens, bound.start), min(hours.closes, bound.end, visit.due)
    steps = [start_step(technician), *(call_step(problem, call) for call in route.calls), end_step(technician)]
    stops = [stop for stop in route.stops if stop.id is not None]
    leaves = [technician.available, *(stop.departure for stop in stops)]
    begins = [*(stop.begin for stop in stops), technician.latest_return]
    for position, (before, after) in enumerate(pairwise(steps)):
        for reversed in visit.directions:
            entry, way_out = visit.ends(reversed)
            there = leg(problem, before.exit, entry)
            detour = there + leg(problem, way_out, after.entry) - leg(problem, before.exit, after.entry)
            off_hours = max(0, leaves[position] + there - closes, opens - begins[position])
            yield detour + off_hours, position, reversed

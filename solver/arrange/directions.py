"""The directions in which an order of visits drives least, whatever the times."""

from collections.abc import Mapping, Sequence

from solver.model.calls import Call, StopKind, directed
from solver.model.problem import Problem
from solver.model.technicians import Technician

# Whether each pipe that has a crew is reversed, by its id.
CrewDirections = Mapping[str, bool]


def ways_of(problem: Problem, part: str, crews: CrewDirections) -> list[Call]:
    """The calls by which the part may be served."""
    fixed = crews.get(problem.visit_and_role(part)[0])
    return [directed(StopKind.VISIT, part, way) for way in problem.visit[part].directions if fixed in (None, way)]


def least_driving(problem: Problem, technician: Technician, ways: Sequence[Sequence[Call]]) -> list[Call]:
    """One of each visit's `ways`."""
    if all(len(own) == 1 for own in ways):
        return [own[0] for own in ways]
    drive = problem.travel.item
    # For each way to serve the last visit so far: the driving, where it is left, and the calls.
    best: list[tuple[int, int, list[Call]]] = [(0, technician.origin, [])]
    for own in ways:
        before, best = best, []
        for call in own:
            entry, way_out = problem.visit[call.id].ends(call.reversed)
            driven, calls = min(
                ((so_far + drive(at, entry), calls) for so_far, at, calls in before), key=lambda x: x[0]
            )
            best.append((driven, way_out, [*calls, call]))
    return min(best, key=lambda way: way[0] + drive(way[1], technician.end))[2]


def crew_directions(problem: Problem, routes: Sequence[Sequence[Call]]) -> dict[str, bool]:
    """Those of role 0 in these routes, or else of another member."""
    shared = (call for calls in routes for call in calls if call.kind == StopKind.VISIT and call.id in problem.linked)
    found = {}
    for call in sorted(shared, key=lambda call: not problem.linked[call.id][1]):
        if problem.is_shared(call.id) and True in problem.visit[call.id].directions:
            found[problem.linked[call.id][0]] = call.reversed
    return found

"""Times each technician's order of calls."""

from collections.abc import Mapping, Sequence

from solver.model.problem import Call, Problem, Technician
from solver.model.solution import Route, Stop
from solver.timetable.begins import StepSequence, begin_times, sequence_of
from solver.timetable.breaks import with_break
from solver.timetable.key_stops import keys_handed


def time_routes(problem: Problem, calls: Mapping[str, Sequence[Call]]) -> tuple[Route, ...]:
    """A route for each technician. Each stop begins as early as the rules allow, but nobody leaves only to wait.

    If no timetable keeps the rules, this is one that comes close, for `check` to find fault with.
    """
    out = [(technician, calls.get(technician.id, ())) for technician in problem.technicians]
    out = [(technician, own) for technician, own in out if own or technician.underway]
    sequences = [with_break(sequence_of(problem, technician, own), technician) for technician, own in out]
    routes = {
        technician.id: _route(problem, technician, own, sequence, begins)
        for (technician, own), sequence, begins in zip(out, sequences, begin_times(sequences), strict=True)
    }
    return tuple(routes.get(name) or Route(name) for name in problem.technician)


def time_route(
    problem: Problem, technician: Technician, calls: Sequence[Call], break_after: int | None = None
) -> Route:
    """Like `time_routes`, for one route on trial. `break_after` puts the break after that many calls, for speed."""
    if not calls and technician.underway is None:
        return Route(technician.id)
    sequence = with_break(sequence_of(problem, technician, calls), technician, break_after)
    return _route(problem, technician, calls, sequence, begin_times([sequence])[0])


def _route(
    problem: Problem, technician: Technician, calls: Sequence[Call], sequence: StepSequence, begins: list[int]
) -> Route:
    steps, legs = sequence
    if technician.underway is None:
        begins = [begins[1] - legs[1], *begins[1:]]
    keys = keys_handed(problem, technician, calls)
    stops, left = [], begins[0]
    for step, drive, begin in zip(steps, legs, begins, strict=True):
        handed = keys.get((step.kind, step.id), ())
        stops.append(Stop(step.kind, step.id, step.entry, left + drive, begin, begin + step.service, handed))
        left = begin + step.service
    return Route(technician.id, tuple(stops), sum(legs), sum(step.work for step in steps))

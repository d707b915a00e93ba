"""When each step begins, over all routes at once, once their breaks are placed."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import gt
from typing import NamedTuple

from solver.model.problem import Call, Problem, StopKind, Technician
from solver.model.steps import Step, call_step, end_step, leg, start_step
from solver.timetable.lags import Lag, earliest_times, latest_times, split_by_route


class StepSequence(NamedTuple):
    """One route's steps from its start to its end, and the drive that leads to each."""

    steps: list[Step]
    legs: list[int]


def sequence_of(problem: Problem, technician: Technician, calls: Iterable[Call]) -> StepSequence:
    """The route that makes these calls, with no break."""
    steps = [start_step(technician), *(call_step(problem, call) for call in calls), end_step(technician)]
    return StepSequence(steps, [0, *(leg(problem, before.exit, step.entry) for before, step in pairwise(steps))])


def begin_times(routes: Sequence[StepSequence]) -> list[list[int]]:
    """The earliest begins, put off where a sample would else spoil, as far as that delays no window and no end."""
    steps: list[Step] = []
    lags: list[Lag] = []
    # For each step, the node of its route's end.
    ends: list[int] = []
    for route in routes:
        drives = enumerate(zip(route.steps, route.legs[1:], strict=False), len(steps))
        lags += [(node, node + 1, step.service + drive) for node, (step, drive) in drives]
        steps += route.steps
        ends += [len(steps) - 1] * len(route.steps)

    begins = earliest_times([step.opens for step in steps], lags)
    fresh_from = [begins[end] - step.max_hold for step, end in zip(steps, ends, strict=True)]
    if any(map(gt, fresh_from, begins)):
        timed = zip(steps, begins, strict=True)
        limits = (begin if step.kind == StopKind.END else max(step.closes, begin) for step, begin in timed)
        begins = earliest_times(map(max, begins, map(min, fresh_from, latest_times(limits, lags))), lags)
    return split_by_route(begins, (len(route.steps) for route in routes))

"""A sample is handed in within its holding time, counted from the begin of its visit."""

from collections.abc import Iterable, Iterator
from itertools import chain

from solver.model.calls import StopKind
from solver.model.problem import Problem
from solver.model.solution import Reason, Route
from solver.model.technicians import Technician
from solver.model.timed_stops import TimedStop, served
from solver.model.units import UNLIMITED
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition, StopViolation
from solver.rules.labs import Trip, trips


class HoldingTimes(RuleDefinition):
    name = "holding times"
    reasons = {Rule.HOLDING_TIME: Reason.HOLDING_TIME, Rule.SAMPLES_DUE: Reason.HOLDING_TIME}

    def applies(self, problem: Problem) -> bool:
        carried = (t.underway.samples_due for t in problem.technicians if t.underway)
        return any(limit < UNLIMITED for limit in chain(carried, (visit.max_hold for visit in problem.visits)))

    def stop_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[StopViolation]:
        for trip in trips(problem, technician, route):
            if (handed_in := _handed_in(route, trip)) is None:
                continue
            for index in trip.taken:
                stop = route.stops[index]
                held, keeps = handed_in - stop.begin, problem.visit[stop.id or ""].max_hold
                if held > keeps:
                    yield index, Violation(Rule.HOLDING_TIME, technician.id, stop.id, held, keeps)

    def route_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
        if (due := technician.samples_due) < UNLIMITED:
            handed_in = _handed_in(route, trips(problem, technician, route)[0])
            if handed_in is not None and handed_in > due:
                yield Violation(Rule.SAMPLES_DUE, technician.id, None, handed_in, due)


HOLDING_TIMES = HoldingTimes()


def _handed_in(route: Route, trip: Trip) -> int | None:
    """When the trip's samples leave the van. None if the route broke off before."""
    stop = route.stops[-1 if trip.handed_in is None else trip.handed_in]
    return stop.begin if trip.handed_in is not None or stop.kind == StopKind.END else None


def first_to_spoil(problem: Problem, stops: Iterable[TimedStop]) -> tuple[int, str] | None:
    """Of the samples that these stops take, the time until which the first to spoil keeps, and its visit."""
    holds = ((name, stop.begin, problem.visit[name].max_hold) for name, stop in served(stops).items())
    return min(((begin + keeps, name) for name, begin, keeps in holds if keeps < UNLIMITED), default=None)

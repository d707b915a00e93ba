"""A sample reaches the end depot within its holding time, counted from the begin of its visit."""

from collections.abc import Iterable, Iterator
from itertools import chain

from solver.model.problem import Problem, StopKind, Technician
from solver.model.solution import Reason, Route
from solver.model.timed_stops import TimedStop, served
from solver.model.units import UNLIMITED
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition, StopViolation


class HoldingTimes(RuleDefinition):
    name = "holding times"
    reasons = {Rule.HOLDING_TIME: Reason.HOLDING_TIME, Rule.SAMPLES_DUE: Reason.HOLDING_TIME}
    limits_return = True

    def applies(self, problem: Problem) -> bool:
        carried = (t.underway.samples_due for t in problem.technicians if t.underway)
        return any(limit < UNLIMITED for limit in chain(carried, (visit.max_hold for visit in problem.visits)))

    def stop_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[StopViolation]:
        back = route.stops[-1].arrival
        for index, stop in enumerate(route.stops):
            if stop.id is not None and stop.kind == StopKind.VISIT:
                held, keeps = back - stop.begin, problem.visit[stop.id].max_hold
                if held > keeps:
                    yield index, Violation(Rule.HOLDING_TIME, technician.id, stop.id, held, keeps)

    def route_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
        back, underway = route.stops[-1].arrival, technician.underway
        if underway and back > underway.samples_due:
            yield Violation(Rule.SAMPLES_DUE, technician.id, None, back, underway.samples_due)


HOLDING_TIMES = HoldingTimes()


def first_to_spoil(problem: Problem, stops: Iterable[TimedStop]) -> tuple[int, str] | None:
    """Of the samples that these stops take, the time until which the first to spoil keeps, and its visit."""
    holds = ((name, stop.begin, problem.visit[name].max_hold) for name, stop in served(stops).items())
    return min(((begin + keeps, name) for name, begin, keeps in holds if keeps < UNLIMITED), default=None)

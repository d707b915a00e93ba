"""A route that leaves before the break's latest begin, and is back after it, takes the break by then."""

from collections.abc import Iterator

from solver.model.calls import StopKind
from solver.model.problem import Problem
from solver.model.solution import Reason, Route
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition
from solver.rules.shifts import time_away


class Breaks(RuleDefinition):
    name = "breaks"
    reasons = {Rule.BREAK: Reason.SHIFT}
    limits_return = True

    def applies(self, problem: Problem) -> bool:
        return any(technician.shift.break_ for technician in problem.technicians)

    def route_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
        if (pause := technician.shift.break_) is None:
            return
        who, (out, back) = technician.id, time_away(technician, route)
        taken = next((stop for stop in route.stops if stop.kind == StopKind.BREAK), None)
        if taken and taken.begin > pause.latest:
            yield Violation(Rule.BREAK, who, None, taken.begin, pause.latest)
        if not taken and out < pause.latest < back:
            yield Violation(Rule.BREAK, who, text=f"{who} takes no break")


BREAKS = Breaks()

"""A route is back by the end of its shift, and lasts no longer than the shift allows, overtime included."""

from collections.abc import Iterator

from solver.model.problem import Problem
from solver.model.solution import Reason, Route
from solver.model.technicians import Technician
from solver.model.units import UNLIMITED
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition


class Shifts(RuleDefinition):
    name = "shifts"
    reasons = {Rule.SHIFT_END: Reason.SHIFT, Rule.DURATION: Reason.SHIFT}
    limits_return = True

    def applies(self, problem: Problem) -> bool:
        return any(min(t.shift.end, t.shift.max_duration) < UNLIMITED for t in problem.technicians)

    def route_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
        shift, (out, back) = technician.shift, time_away(technician, route)
        if back > shift.latest_return:
            yield Violation(Rule.SHIFT_END, technician.id, None, back, shift.latest_return)
        if back - out > shift.longest:
            yield Violation(Rule.DURATION, technician.id, None, back - out, shift.longest)


SHIFTS = Shifts()


def time_away(technician: Technician, route: Route) -> tuple[int, int]:
    """When the technician first left the depot, and when they are back."""
    return technician.underway.departed if technician.underway else route.stops[0].departure, route.stops[-1].begin

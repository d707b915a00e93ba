"""A route may pass the end of its shift and its longest duration by the shift's overtime, at a cost."""

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Shift, Technician
from solver.model.units import COST_PER_TICK
from solver.rules.definition import RuleDefinition
from solver.rules.shifts import time_away


class Overtime(RuleDefinition):
    name = "overtime"

    def applies(self, problem: Problem) -> bool:
        return any(technician.shift.overtime for technician in problem.technicians)

    def weight(self, problem: Problem) -> int:
        """The cost of each tick of overtime."""
        return round(problem.objective.overtime * COST_PER_TICK)

    def route_cost(self, problem: Problem, technician: Technician, route: Route) -> int:
        shift = technician.shift
        return self.weight(problem) * min(shift.overtime, overtime_of(shift, *time_away(technician, route)))


OVERTIME = Overtime()


def overtime_of(shift: Shift, out: int, back: int) -> int:
    """A minute that passes both limits counts once."""
    return max(0, back - shift.end, back - out - shift.max_duration)

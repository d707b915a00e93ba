"""Each minute between an arrival and the begin of the service has a cost. Staying on at a depot has none."""

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.units import COST_PER_TICK
from solver.rules.definition import RuleDefinition


class Waiting(RuleDefinition):
    name = "a cost of waiting"

    def applies(self, problem: Problem) -> bool:
        return self.weight(problem) > 0

    def weight(self, problem: Problem) -> int:
        """The cost of each tick of waiting."""
        return round(problem.objective.waiting * COST_PER_TICK)

    def route_cost(self, problem: Problem, technician: Technician, route: Route) -> int:
        return self.weight(problem) * route.wait


WAITING = Waiting()

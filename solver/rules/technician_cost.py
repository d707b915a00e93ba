"""Each technician who goes out has a cost."""

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.units import COST_PER_MINUTE
from solver.rules.definition import RuleDefinition


class TechnicianCost(RuleDefinition):
    name = "per_technician"

    def applies(self, problem: Problem) -> bool:
        return self.weight(problem) > 0

    def weight(self, problem: Problem) -> int:
        return round(problem.objective.per_technician * COST_PER_MINUTE)

    def route_cost(self, problem: Problem, technician: Technician, route: Route) -> int:
        return self.weight(problem)


TECHNICIAN_COST = TechnicianCost()

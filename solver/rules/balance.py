"""The longest route's travel and service, past work included, has a cost of its own."""

from collections.abc import Sequence

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.units import COST_PER_TICK
from solver.rules.definition import RuleDefinition
from solver.rules.underway import past_work


class Balance(RuleDefinition):
    name = "balance"

    def applies(self, problem: Problem) -> bool:
        return problem.objective.balance > 0

    def weight(self, problem: Problem) -> int:
        """The cost of each tick of the longest route."""
        return round(problem.objective.balance * COST_PER_TICK)

    def cost(self, problem: Problem, routes: Sequence[Route]) -> int:
        pairs = zip(problem.technicians, routes, strict=True)
        return self.weight(problem) * max(
            (past_work(technician) + route.work for technician, route in pairs), default=0
        )


BALANCE = Balance()

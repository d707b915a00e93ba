"""Work is shared in proportion to the shifts.

The cost is a cubic mean of the shares of their shifts that the routes fill, times the length of all shifts. That is the
total work when the shares are equal, and more the more they differ. Unlike a variance, it never falls when a short
route is made longer, so it pays for no needless driving.
"""

from collections.abc import Iterable, Sequence

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.units import COST_PER_TICK, OPEN_SHIFT, UNLIMITED
from solver.rules.definition import RuleDefinition
from solver.rules.underway import past_work


class Fairness(RuleDefinition):
    name = "fairness"

    def applies(self, problem: Problem) -> bool:
        return problem.objective.fairness > 0

    def weight(self, problem: Problem) -> float:
        """The cost of the cube root of the sum, over all routes, of work^3 / shift^2."""
        total = sum(map(shift_length, problem.technicians))
        return float(round(problem.objective.fairness * COST_PER_TICK) * total ** (2 / 3))

    def cost(self, problem: Problem, routes: Sequence[Route]) -> int:
        return self.cost_of(problem, (route.work for route in routes))

    def cost_of(self, problem: Problem, works: Iterable[int]) -> int:
        """For the open work of each technician."""
        pairs = zip(problem.technicians, works, strict=True)
        cubes = sum((past_work(person) + work) ** 3 / shift_length(person) ** 2 for person, work in pairs)
        return round(self.weight(problem) * float(cubes ** (1 / 3)))


FAIRNESS = Fairness()


def shift_length(technician: Technician) -> int:
    shift = technician.shift
    if min(shift.end, shift.max_duration) == UNLIMITED:
        return OPEN_SHIFT
    return max(1, min(shift.end - shift.start, shift.max_duration))

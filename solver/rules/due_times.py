"""Each minute that a visit begins after it is due has a cost."""

from solver.model.places import Visit
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.units import COST_PER_TICK, UNLIMITED
from solver.rules.definition import RuleDefinition, visit_stops


class DueTimes(RuleDefinition):
    name = "due times"

    def applies(self, problem: Problem) -> bool:
        return any(visit.due < UNLIMITED for visit in problem.visits)

    def weight(self, problem: Problem) -> int:
        """The cost of each tick of lateness."""
        return round(problem.objective.lateness * COST_PER_TICK)

    def route_cost(self, problem: Problem, technician: Technician, route: Route) -> int:
        return self.weight(problem) * sum(lateness(visit, stop.begin) for visit, stop in visit_stops(problem, route))


DUE_TIMES = DueTimes()


def lateness(visit: Visit, begin: int) -> int:
    return max(0, begin - visit.due)

"""A technician who has set out goes on from where they are free, with what they carry, and must come back."""

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.rules.definition import RuleDefinition


class DayUnderWay(RuleDefinition):
    name = "re-planning"

    def applies(self, problem: Problem) -> bool:
        return any(technician.underway for technician in problem.technicians)


UNDERWAY = DayUnderWay()


def past_work(technician: Technician) -> int:
    """The travel and service that the technician has behind them."""
    return technician.underway.work if technician.underway else 0


def is_only_returning(technician: Technician, route: Route) -> bool:
    """Whether the route only returns keys, hands in samples and drives back. That cannot be avoided."""
    return technician.underway is not None and not route.visits

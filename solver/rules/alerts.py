"""Lower priorities give way rather than put an alert off by more than the objective allows.

`solve` keeps this by closing the alert's window at its deadline. A dispatcher's own routes may pass that.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver.model.hours import within
from solver.model.problem import Problem
from solver.model.solution import Route, Solution, Unserved
from solver.model.units import ticks
from solver.model.violation import Rule
from solver.rules.definition import RuleDefinition, visit_stops


class Alerts(RuleDefinition):
    name = "alerts"

    def applies(self, problem: Problem) -> bool:
        return any(visit.alert for visit in problem.visits)

    def deadlines(self, problem: Problem, urgent_only: Sequence[Route]) -> dict[str, int]:
        """For each alert that routes with only the urgent visits serve. An earlier deadline stands while it can."""
        allowed = ticks(problem.objective.max_alert_delay_minutes)
        return {
            visit.id: max(stop.begin, min(stop.begin + allowed, visit.alert_deadline))
            for route in urgent_only
            for visit, stop in visit_stops(problem, route)
            if visit.alert
        }

    def bounded(self, problem: Problem, deadlines: Mapping[str, int]) -> Problem:
        """The problem in which each alert must begin by its deadline."""
        visits = (
            within(visit, end=deadlines[visit.id]) if visit.id in deadlines else visit for visit in problem.visits
        )
        return replace(problem, visits=tuple(visits))

    def explained(self, solution: Solution, deadlines: Mapping[str, int]) -> Solution:
        """A solution of the bounded problem, whose reasons do not call a deadline a window."""

        def reworded(left: Unserved) -> Unserved:
            if (cause := left.cause) and cause.rule == Rule.WINDOW and deadlines.get(cause.stop or "") == cause.limit:
                return replace(left, cause=replace(cause, rule=Rule.ALERT))
            return left

        unserved = tuple(map(reworded, solution.unserved))
        return replace(solution, unserved=unserved, alert_deadlines=tuple(deadlines.items()))


ALERTS = Alerts()

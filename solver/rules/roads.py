"""A route drives only where there is a road."""

from collections.abc import Iterator

from solver.model.calls import StopKind
from solver.model.problem import Problem
from solver.model.solution import Reason, Route
from solver.model.steps import exit_of, has_road
from solver.model.technicians import Technician
from solver.model.units import NO_ROAD
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition, StopViolation


class Roads(RuleDefinition):
    name = "missing roads"
    reasons = {Rule.ROAD: Reason.UNREACHABLE}

    def applies(self, problem: Problem) -> bool:
        return bool(problem.travel.max(initial=0) == NO_ROAD)

    def stop_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[StopViolation]:
        who, before = technician.id, route.stops[0]
        for index, stop in enumerate(route.stops):
            if stop.kind == StopKind.BREAK:
                continue
            if not has_road(problem, exit_of(problem, before), stop.location):
                here = before.id or f"{who}'s {'position' if technician.underway else 'start depot'}"
                there = stop.id or f"{who}'s end depot"
                text = f"there is no road from {here} to {there}"
                yield index, Violation(Rule.ROAD, who, stop.id or before.id, text=text)
            before = stop


ROADS = Roads()

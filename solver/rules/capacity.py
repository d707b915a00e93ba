"""A route's samples fit in its technician's cooler."""

from collections.abc import Iterator

from solver.model.problem import Problem, Technician
from solver.model.solution import Reason, Route
from solver.model.units import UNLIMITED
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition


class Capacity(RuleDefinition):
    name = "capacity"
    reasons = {Rule.CAPACITY: Reason.CAPACITY}

    def applies(self, problem: Problem) -> bool:
        return any(technician.capacity < UNLIMITED for technician in problem.technicians)

    def route_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
        samples = sum(problem.visit[name].samples for name in route.visits)
        if samples > technician.room:
            carried = technician.underway.samples if technician.underway else 0
            yield Violation(Rule.CAPACITY, technician.id, None, carried + samples, technician.capacity)


CAPACITY = Capacity()

"""A visit or a key stop begins by the end of its window. The timetable waits for its start."""

from collections.abc import Iterator

from solver.model.problem import Call, Problem, Technician, Window
from solver.model.solution import Reason, Route
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition, StopViolation


class Windows(RuleDefinition):
    name = "windows"
    reasons = {Rule.WINDOW: Reason.WINDOW}

    def applies(self, problem: Problem) -> bool:
        return any(place.window != Window() for places in (problem.visits, problem.key_centers) for place in places)

    def stop_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[StopViolation]:
        for index, stop in enumerate(route.stops):
            if stop.id is not None and stop.begin > (closes := problem.place(Call(stop.kind, stop.id)).window.end):
                yield index, Violation(Rule.WINDOW, technician.id, stop.id, stop.begin, closes)


WINDOWS = Windows()

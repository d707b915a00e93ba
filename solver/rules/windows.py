"""A visit or a key stop begins within one of its windows. The timetable waits for the next to open."""

from collections.abc import Iterator

from solver.model.calls import Call, StopKind
from solver.model.hours import CLOSED, hours_of
from solver.model.places import Place, Window
from solver.model.problem import Problem
from solver.model.solution import Reason, Route
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition, StopViolation


class Windows(RuleDefinition):
    name = "windows"
    reasons = {Rule.WINDOW: Reason.WINDOW}

    def applies(self, problem: Problem) -> bool:
        places: tuple[Place, ...] = (*problem.visits, *problem.key_centers)
        return any(place.window != Window() or place.windows is not None for place in places)

    def stop_limits(self, problem: Problem, technician: Technician, route: Route) -> Iterator[StopViolation]:
        for index, stop in enumerate(route.stops):
            if stop.id is None or stop.kind == StopKind.DEPOT:
                continue
            if fault := outside_hours(technician.id, problem.place(Call(stop.kind, stop.id)), stop.begin):
                yield index, fault


WINDOWS = Windows()


def outside_hours(technician: str, place: Place, begin: int) -> Violation | None:
    """What is wrong with beginning then, if the place has closed."""
    if place.windows is None:
        closed = place.window.end
    elif (hours := hours_of(place)) == CLOSED:
        return Violation(Rule.WINDOW, technician, place.id, text=f"{place.id} is closed all day")
    else:
        closed = next((closes for closes, reopens in hours.closures if begin < reopens), hours.closes)
    return Violation(Rule.WINDOW, technician, place.id, begin, closed) if begin > closed else None

"""What a plan is made from, and what a solution means for the whole day."""

from dataclasses import dataclass, field

from app.domain.day import Day
from app.domain.plan import Unserved
from app.domain.timetable import Timetable
from solver import Problem, Solution
from solver.internal import timed_stops


@dataclass(frozen=True)
class Outcome:
    timetable: Timetable
    unserved: list[Unserved]
    # In minutes.
    objective: float
    lower_bound: float | None = None
    warnings: list[str] = field(default_factory=list)
    # The time of the last events, in ticks.
    at: int | None = None
    # The technicians who have dropped out.
    unavailable: frozenset[str] = frozenset()


@dataclass(frozen=True)
class PlanningInput:
    """A day on which nothing has happened yet. After events, a subclass joins the past to the open routes."""

    day: Day
    problem: Problem
    # The newest finished plan, which `changes` compares with.
    before: Timetable | None = None

    def outcome(self, solution: Solution) -> Outcome:
        pairs = zip(self.day.technicians, solution.routes, strict=True)
        routes = {person.id: timed_stops(self.problem, route, person.start, person.end) for person, route in pairs}
        unserved = [
            Unserved(visit=left.visit, reason=left.reason, detail=left.describe(self.day.clock.words))
            for left in solution.unserved
        ]
        return Outcome(Timetable(routes), unserved, solution.objective, solution.lower_bound)

    def kept(self) -> Solution | None:
        """The routes in force, when events have brought no reason to change them."""
        return None

    def open_visits(self, routes: dict[str, list[str]]) -> dict[str, list[str]]:
        """Hand-made routes, less what is past. Raises InvalidError for routes that would rewrite it."""
        return routes

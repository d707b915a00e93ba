"""What a plan is made from, and what a solution means for the whole day."""

from dataclasses import dataclass, field

from app.days.model import Day
from app.plans.schemas import Unserved, UnservedReason
from app.plans.timetable import Timetable, timed_stops
from solver.problem import Problem
from solver.solution import Solution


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
class Situation:
    """A day on which nothing has happened yet. After events, a subclass joins the past to the open routes."""

    day: Day
    problem: Problem
    # The newest finished plan, which `changes` compares with.
    before: Timetable | None = None

    def outcome(self, solution: Solution) -> Outcome:
        crew = {technician.id: technician for technician in self.day.technicians}
        routes = {r.technician: timed_stops(r, crew[r.technician], self.problem.travel) for r in solution.routes}
        unserved = [
            Unserved(visit=left.visit, reason=UnservedReason(left.reason), detail=left.describe(self.day.clock.words))
            for left in solution.unserved
        ]
        return Outcome(Timetable(routes), unserved, solution.objective, solution.lower_bound)

    def kept(self) -> Solution | None:
        """The routes in force, when events have brought no reason to change them."""
        return None

    def open_visits(self, routes: dict[str, list[str]]) -> dict[str, list[str]]:
        """Hand-made routes, less what is past. Raises InvalidError for routes that would rewrite it."""
        return routes

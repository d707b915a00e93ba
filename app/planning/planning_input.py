"""What a plan is made from, and what a solution means for the whole day."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

from app.domain.day import Day
from app.domain.plan import Unserved
from app.domain.timetable import Timetable
from app.planning.problem import DayWithTravel
from solver import Options, Problem, Solution
from solver.internal import Stops, timed_stops, urgent_put_off

Solve = Callable[[Problem, Options], Solution]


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
    served_bound: int | None = None
    # As the day's state has them.
    outdated: frozenset[str] = frozenset()


@dataclass(frozen=True)
class PlanningInput:
    """A day on which nothing has happened yet. After events, a subclass joins the past to the open routes."""

    located: DayWithTravel
    problem: Problem
    # The newest finished plan, which `changes` compares with.
    before: Timetable | None = None

    @classmethod
    def before_events(cls, located: DayWithTravel, before: Timetable | None = None) -> Self:
        return cls(located, located.whole_day.problem, before)

    @property
    def day(self) -> Day:
        return self.located.day

    def solved(self, options: Options, solve: Solve) -> tuple["PlanningInput", Solution]:
        """A solution, and the input whose problem it solves."""
        return self, solve(self.problem, options)

    def outcome(self, solution: Solution) -> Outcome:
        unserved = [
            Unserved(visit=left.visit, reason=left.reason, detail=left.describe(self.day.clock.words))
            for left in solution.unserved
        ]
        timetable = Timetable(self.open_routes(solution))
        figures = solution.objective, solution.lower_bound
        return Outcome(timetable, unserved, *figures, self.put_off(solution), served_bound=solution.served_bound)

    def open_routes(self, solution: Solution) -> dict[str, Stops]:
        """The solution's routes as planned stops."""
        people = {person.id: (person.start, person.end) for person in self.day.technicians}
        return {r.technician: timed_stops(self.problem, r, *people[r.technician]) for r in solution.routes}

    def put_off(self, solution: Solution) -> list[str]:
        """A warning for each urgent visit that lower priorities put off for long."""
        words = self.day.clock.words
        return [
            f"{late.visit} is urgent, and begins at {words(late.begin)}. "
            f"Without work of a lower priority, {late.technician} could begin it at {words(late.soonest)}."
            for late in urgent_put_off(self.problem, solution.routes)
        ]

    def kept(self) -> Solution | None:
        """The routes in force, when events have brought no reason to change them."""
        return None

    def for_routes(self, routes: dict[str, list[str]]) -> tuple["PlanningInput", dict[str, list[str]]]:
        """The input on which hand-made routes are timed, and those of them that it needs."""
        return self, routes

    def open_visits(self, routes: dict[str, list[str]]) -> dict[str, list[str]]:
        """Hand-made routes, less what is past. Raises InvalidError for routes that would rewrite it."""
        return routes

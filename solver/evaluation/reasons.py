"""Says why a visit is unserved."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.evaluation.crew_reasons import never_together, unfilled_role
from solver.evaluation.near_misses import NearMisses, main_fault, severity
from solver.evaluation.obstacles import Obstacles
from solver.evaluation.trials import Calls, alone, faults, of_whole_visit
from solver.model.hours import hours_of
from solver.model.places import Place, Visit, Window
from solver.model.problem import Problem
from solver.model.solution import Reason, Route, Unserved
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.catalog import REASONS, eligibility
from solver.rules.sequences import without_prerequisite
from solver.timetable.begins import Bounds

# With more unserved visits than this, a near miss leaves the break where it is, and names no obstacle.
_MANY = 50
# How many of the closest misses of a lone visit are searched for the one thing in its way.
_CLOSEST = 3


def explain(problem: Problem, routes: Sequence[Route]) -> tuple[Unserved, ...]:
    """The reason for each visit that is in no route."""
    served = {name for route in routes for name in route.visits}
    if len(served) == len(problem.visits):
        return ()
    explainer = Explainer(problem, routes, len(problem.visits) - len(served) > _MANY)
    return tuple(explainer.explain(visit.id) for visit in problem.visits if visit.id not in served)


class _Miss(NamedTuple):
    broken: list[Violation]
    technician: Technician
    calls: Calls


class Explainer:
    """Says why visits are in none of the routes. With no routes given, `no_room` means only that one fits alone."""

    def __init__(self, problem: Problem, routes: Sequence[Route] | None, is_hurried: bool = False) -> None:
        self.problem, self.obstacles, self.is_hurried = problem, Obstacles(problem), is_hurried
        self.served = problem.visit if routes is None else {name for route in routes for name in route.visits}
        obstacles = None if is_hurried else self.obstacles
        self.near_misses = None if routes is None else NearMisses(problem, routes, obstacles)
        # The technicians in groups that differ only by name.
        self.groups: dict[Technician, list[Technician]] = {}
        for technician in problem.technicians:
            self.groups.setdefault(technician.anonymous, []).append(technician)

    def explain(self, visit: str) -> Unserved:
        left = self._explain(self.problem.visit[visit])
        return replace(left, cause=of_whole_visit(self.problem, left.cause)) if left.cause else left

    def _near_miss(self, visit: Visit, able: Sequence[Sequence[str]]) -> Unserved:
        return self.near_misses.of(visit, able) if self.near_misses else Unserved(visit.id, Reason.NO_ROOM)

    def _explain(self, visit: Visit) -> Unserved:
        problem, bounds = self.problem, dict[str, Window]()
        if link := problem.precedences.get(visit.id):
            if link.first not in self.served:
                return Unserved(visit.id, Reason.PREREQUISITE, without_prerequisite(link))
            first = hours_of(problem.visit[link.first])
            bounds[visit.id] = Window(*link.span(first.opens, first.closes))
        if visit.crew_size > 1:
            ways = [self._explain_crew(visit, bounds, reversed) for reversed in visit.directions]
            return min(ways, key=lambda left: (left.reason != Reason.NO_ROOM, left.reason == Reason.UNREACHABLE))
        if not problem.technicians:
            return Unserved(visit.id, Reason.SHIFT)
        if not self._allowed(visit):
            refusals = (eligibility(problem, group[0], visit) for group in self._groups_for(visit))
            return Unserved(visit.id, Reason.SKILLS, min(refusals, key=len)[0])
        able, misses = self._trips(visit, bounds, enough=1)
        return self._near_miss(visit, [list(able)]) if able else self._not_even_alone(visit, misses, bounds)

    def _explain_crew(self, visit: Visit, bounds: Bounds, reversed: bool) -> Unserved:
        problem, crew = self.problem, self.problem.crew(visit.id)
        qualified = [[technician.id for group in self._allowed(part) for technician in group] for part in crew]
        if left := unfilled_role(problem, visit, qualified):
            return left
        enough = len(crew) if self.is_hurried else len(problem.technicians)
        trips, misses = zip(*(self._trips(part, bounds, enough, [reversed]) for part in crew), strict=True)
        if not trips[0]:
            return self._not_even_alone(visit, misses[0], bounds)
        able, hours = [list(own) for own in trips], bounds.get(visit.id, Window())
        return (
            unfilled_role(problem, visit, able, " in time")
            or (None if self.is_hurried else never_together(problem, visit, trips, hours))
            or self._near_miss(visit, able)
        )

    def _groups_for(self, part: Visit) -> list[list[Technician]]:
        if named := part.technician or self.problem.key_holder.get(part.id):
            return [[self.problem.technician[named]]]
        return list(self.groups.values())

    def _allowed(self, part: Visit) -> list[list[Technician]]:
        return [group for group in self._groups_for(part) if self.problem.may_serve(group[0], part)]

    def _trips(
        self, part: Visit, bounds: Bounds, enough: int, directions: Sequence[bool] = ()
    ) -> tuple[dict[str, Calls], list[_Miss]]:
        """The calls by which technicians could serve the part alone, until there are `enough`, and those that fail."""
        able, misses = dict[str, Calls](), []
        for group in self._allowed(part):
            for calls in alone(self.problem, group[0], part, directions) if len(able) < enough else ():
                if not (broken := faults(self.problem, group[0], calls, None, bounds)):
                    able |= {technician.id: calls for technician in group}
                    break
                misses.append(_Miss(broken, group[0], calls))
        return able, misses

    def _not_even_alone(self, visit: Visit, misses: list[_Miss], bounds: Bounds) -> Unserved:
        closest = sorted(misses, key=lambda miss: severity(miss.broken))[:_CLOSEST]
        cause = main_fault(closest[0].broken)
        obstacles = (self.obstacles.of(miss.technician, miss.calls, cause, visit.id, bounds) for miss in closest)
        return Unserved(visit.id, self._reason(visit, cause), cause, next(filter(None, obstacles), None))

    def _reason(self, visit: Visit, cause: Violation) -> Reason:
        """A window that opens too late for the shift is to blame, and not the shift."""
        places: list[Place] = [visit, *(self.problem.key_center[k] for k in (visit.key_center, visit.key_return) if k)]
        if cause.rule == Rule.SHIFT_END and any(hours_of(place).opens > cause.limit for place in places):
            return Reason.WINDOW
        return REASONS[cause.rule]

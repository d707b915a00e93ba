"""Says why a visit is unserved."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solver.evaluation.obstacles import Obstacles
from solver.evaluation.trials import alone, faults, with_visit
from solver.model.calls import Call, StopKind
from solver.model.hours import hours_of
from solver.model.places import Place, Visit
from solver.model.problem import Problem
from solver.model.solution import Reason, Route, Unserved
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.catalog import REASONS, eligibility
from solver.timetable.breaks import break_position

_ORDER = list(REASONS)
# With more unserved visits than this, a near miss leaves the break where it is, and names no obstacle.
_MANY = 50
# How many of the closest misses of a lone visit are searched for the one thing in its way.
_CLOSEST = 3


def explain(problem: Problem, routes: Sequence[Route]) -> tuple[Unserved, ...]:
    """The reason for each visit that is in no route."""
    served = {name for route in routes for name in route.visits}
    if len(served) == len(problem.visits):
        return ()
    explainer = _Explainer(problem, routes, is_hurried=len(problem.visits) - len(served) > _MANY)
    return tuple(explainer.explain(visit) for visit in problem.visits if visit.id not in served)


def _severity(broken: list[Violation]) -> tuple[bool, int, int]:
    rules = {fault.rule for fault in broken}
    return Rule.ROAD in rules, len(rules), sum(fault.excess for fault in broken)


def _first(broken: list[Violation]) -> Violation:
    return min(broken, key=lambda fault: (_ORDER.index(fault.rule), -fault.excess))


class _Explainer:
    """The technicians in groups that differ only by name, and the legs of their routes."""

    def __init__(self, problem: Problem, routes: Sequence[Route], *, is_hurried: bool) -> None:
        self.problem, self.obstacles, self.is_hurried = problem, Obstacles(problem), is_hurried
        self.breaks = [break_position(route) if is_hurried else None for route in routes]
        self.calls = [route.calls for route in routes]
        self.groups: dict[Technician, list[int]] = {}
        legs = []
        for number, (technician, route) in enumerate(zip(problem.technicians, routes, strict=True)):
            self.groups.setdefault(replace(technician, id="", planned=()), []).append(number)
            path = [technician.origin, *(problem.place(call).location for call in route.calls), technician.end]
            legs += [(number, position, *leg) for position, leg in enumerate(pairwise(path))]
        self.owner, self.position, self.source, self.target = np.array(legs, np.int64).reshape(-1, 4).T
        self.leg = problem.travel[self.source, self.target].astype(np.int64)
        self.work = np.array([route.work for route in routes], np.int64)

    def explain(self, visit: Visit) -> Unserved:
        problem = self.problem
        if not problem.technicians:
            return Unserved(visit.id, Reason.SHIFT)
        groups = self._groups_for(visit)
        allowed = [group for group in groups if problem.may_serve(problem.technicians[group[0]], visit)]
        if not allowed:
            refusals = (eligibility(problem, problem.technicians[group[0]], visit) for group in groups)
            return Unserved(visit.id, Reason.SKILLS, min(refusals, key=len)[0])
        misses = []
        for group in allowed:
            technician = problem.technicians[group[0]]
            for calls in alone(problem, technician, visit):
                if not (broken := faults(problem, technician, calls)):
                    return self._nearest_miss(visit, group)
                misses.append((broken, technician, calls))
        misses.sort(key=lambda miss: _severity(miss[0]))
        cause = _first(misses[0][0])
        obstacles = (self.obstacles.of(technician, calls, cause) for _, technician, calls in misses[:_CLOSEST])
        return Unserved(visit.id, self._reason(visit, cause), cause, next(filter(None, obstacles), None))

    def _groups_for(self, visit: Visit) -> list[list[int]]:
        if named := visit.technician or self.problem.key_holder.get(visit.id):
            return [[list(self.problem.technician).index(named)]]
        return list(self.groups.values())

    def _reason(self, visit: Visit, cause: Violation) -> Reason:
        """A window that opens too late for the shift is to blame, and not the shift."""
        places: list[Place] = [visit, *(self.problem.key_center[k] for k in (visit.key_center, visit.key_return) if k)]
        if cause.rule == Rule.SHIFT_END and any(hours_of(place).opens > cause.limit for place in places):
            return Reason.WINDOW
        return REASONS[cause.rule]

    def _nearest_miss(self, visit: Visit, group: list[int]) -> Unserved:
        """What breaks where the visit makes for the shortest route, among technicians who could serve it alone."""
        travel, member = self.problem.travel, np.zeros(len(self.work), bool)
        member[group] = True
        detour = travel[self.source, visit.location] - self.leg + travel[visit.location, self.target]
        best = int(np.argmin(np.where(member[self.owner], self.work[self.owner] + detour, np.iinfo(np.int64).max)))
        number, position = int(self.owner[best]), int(self.position[best])
        problem, technician = self.problem, self.problem.technicians[number]
        calls = with_visit(problem, self.calls[number], visit, position)
        broken = faults(problem, technician, calls, self.breaks[number])
        if any(fault.rule == Rule.LAB for fault in broken):
            trips = ((*calls, Call(StopKind.DEPOT, name)) for name in problem.lab)
            broken = min((faults(problem, technician, way, self.breaks[number]) for way in trips), key=_severity)
        if not broken:
            return Unserved(visit.id, Reason.NO_ROOM)
        obstacle = None if self.is_hurried else self.obstacles.of(technician, calls, _first(broken))
        return Unserved(visit.id, Reason.NO_ROOM, _first(broken), obstacle)

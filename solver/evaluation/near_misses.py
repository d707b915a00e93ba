"""What breaks when an unserved visit is put where it would suit the routes best."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from solver.evaluation.obstacles import Obstacles
from solver.evaluation.trials import Calls, begins_in, earliest_begin, faults, with_visit
from solver.model.calls import Call, StopKind
from solver.model.places import Visit, Window
from solver.model.problem import Problem
from solver.model.solution import Reason, Route, Unserved
from solver.model.steps import call_step, end_step, start_step
from solver.model.violation import Rule, Violation
from solver.rules.catalog import REASONS
from solver.rules.crews import fill_roles
from solver.timetable.begins import Bounds
from solver.timetable.breaks import break_position

_ORDER = list(REASONS)


def severity(broken: list[Violation]) -> tuple[bool, int, int]:
    rules = {fault.rule for fault in broken}
    return Rule.ROAD in rules, len(rules), sum(fault.excess for fault in broken)


def main_fault(broken: list[Violation]) -> Violation:
    return min(broken, key=lambda fault: (_ORDER.index(fault.rule), -fault.excess))


class NearMisses:
    """The legs of the routes. The linked visits that those serve keep their begins."""

    def __init__(self, problem: Problem, routes: Sequence[Route], obstacles: Obstacles | None) -> None:
        """With no `obstacles`, it is quicker: none is named, and each break stays where it is."""
        self.problem, self.obstacles, self.begins = problem, obstacles, begins_in(problem, routes)
        self.breaks = [None if obstacles else break_position(route) for route in routes]
        self.calls = [route.calls for route in routes]
        self.number = {name: number for number, name in enumerate(problem.technician)}
        legs = []
        for number, (technician, route) in enumerate(zip(problem.technicians, routes, strict=True)):
            steps = [start_step(technician), *(call_step(problem, call) for call in route.calls), end_step(technician)]
            legs += [(number, position, a.exit, b.entry) for position, (a, b) in enumerate(pairwise(steps))]
        self.owner, self.position, self.source, self.target = np.array(legs, np.int64).reshape(-1, 4).T
        self.leg = problem.travel[self.source, self.target].astype(np.int64)
        self.work = np.array([route.work for route in routes], np.int64)

    def of(self, visit: Visit, able: Sequence[Sequence[str]]) -> Unserved:
        """`able` has, for each role, technicians who could fill it if they had nothing else to do."""
        misses = [self._in_direction(visit, able, reversed) for reversed in visit.directions]
        return min(misses, key=lambda miss: miss[0])[1]

    def _in_direction(
        self, visit: Visit, able: Sequence[Sequence[str]], reversed: bool
    ) -> tuple[tuple[bool, int, int], Unserved]:
        """The nearest miss, after its severity."""
        problem, bounds = self.problem, self.begins
        if link := problem.precedences.get(visit.id):
            first = bounds[link.first].start
            bounds = bounds | {visit.id: Window(*link.span(first, first))}
        places = self._nearest_places(visit, able, reversed)
        if len(places) > 1:
            soonest = (earliest_begin(problem, problem.technicians[n], calls, visit.id, bounds) for n, calls in places)
            together = min(max(each.begin for each in soonest), bounds.get(visit.id, Window()).end)
            bounds = bounds | {visit.id: Window(together, together)}
        for number, calls in places:
            if broken := self._faults(number, calls, bounds):
                cause, technician = main_fault(broken), problem.technicians[number]
                obstacle = self.obstacles.of(technician, calls, cause, visit.id, bounds) if self.obstacles else None
                return severity(broken), Unserved(visit.id, Reason.NO_ROOM, cause, obstacle)
        return severity([]), Unserved(visit.id, Reason.NO_ROOM)

    def _nearest_places(self, visit: Visit, able: Sequence[Sequence[str]], reversed: bool) -> list[tuple[int, Calls]]:
        """For each role, the route that it makes shortest, with the visit in it."""
        problem, travel, (entry, way_out) = self.problem, self.problem.travel, visit.ends(reversed)
        detour = travel[self.source, entry] - self.leg + travel[way_out, self.target]
        legs = np.argsort(self.work[self.owner] + detour, kind="stable")
        _, firsts = np.unique(self.owner[legs], return_index=True)
        rank = firsts.tolist()
        chosen = fill_roles([sorted(names, key=lambda name: rank[self.number[name]]) for names in able])
        numbers = (self.number[chosen[role]] for role in range(len(able)))
        return [
            (number, with_visit(problem, self.calls[number], part, int(self.position[legs[rank[number]]]), reversed))
            for number, part in zip(numbers, problem.crew(visit.id), strict=True)
        ]

    def _faults(self, number: int, calls: Calls, bounds: Bounds) -> list[Violation]:
        problem, technician, rest = self.problem, self.problem.technicians[number], self.breaks[number]
        broken = faults(problem, technician, calls, rest, bounds)
        if any(fault.rule == Rule.LAB for fault in broken):
            trips = ((*calls, Call(StopKind.DEPOT, name)) for name in problem.lab)
            return min((faults(problem, technician, way, rest, bounds) for way in trips), key=severity)
        return broken

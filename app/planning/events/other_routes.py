"""Keeps a re-plan away from the routes of technicians of whom nothing new is known."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

import solver
from solver import Call, Priority, Problem, Solution, StopKind
from solver.internal import assemble, linked_routes


class OtherRoutes(NamedTuple):
    # These keep their visits, and may get more.
    pinned: frozenset[str] = frozenset()
    # These are no part of the problem: their stops stay as they are, even if they break a rule.
    set_aside: frozenset[str] = frozenset()


def with_pins(visits: Iterable[solver.Visit], people: Iterable[solver.Technician]) -> tuple[solver.Visit, ...]:
    """Each visit for one that these technicians have in their plans, pinned to them."""
    owner = {name: person.id for person in people for name in _visits(person.planned)}
    return tuple(
        replace(visit, technician=visit.technician or owner[visit.id])
        if visit.id in owner and visit.crew_size == 1
        else visit
        for visit in visits
    )


def separable(problem: Problem, among: Collection[str]) -> list[list[str]]:
    """Those `among` the technicians whose planned routes depend on no others, in groups that wait for each other."""
    calls = {person.id: person.planned for person in problem.technicians}
    groups = linked_routes(problem, calls)
    groups += [[who] for who in calls.keys() - {who for group in groups for who in group}]
    return [
        group
        for group in groups
        if all(who in among and calls[who] for who in group)
        and _is_whole(problem, {name for who in group for name in _visits(calls[who])})
    ]


def _is_whole(problem: Problem, parts: set[str]) -> bool:
    """Whether the visits are all wanted, and have their crews and their prerequisites with them."""
    if not parts <= problem.visit.keys():
        return False
    names = {problem.visit_and_role(part)[0] for part in parts}
    needed = {part.id for name in names for part in problem.crew(name)}
    return needed | {problem.precedences[name].first for name in names & problem.precedences.keys()} <= parts


def overdue(problem: Problem, groups: list[list[str]]) -> frozenset[str]:
    """The groups whose planned routes can no longer keep the rules."""
    calls = {who: problem.technician[who].planned for group in groups for who in group}
    at_fault = {fault.technician for fault in solver.check(problem, assemble(problem, calls))} if calls else set()
    return frozenset(who for group in groups if not at_fault.isdisjoint(group) for who in group)


def lose_visits(problem: Problem, solution: Solution, technicians: Collection[str]) -> bool:
    """Whether the solution takes a planned visit from any of them, but to make room for an urgent one."""
    for route in (route for route in solution.routes if route.technician in technicians):
        old, new = set(_visits(problem.technician[route.technician].planned)), set(_visits(route.calls))
        if old - new and all(problem.visit[name].priority != Priority.URGENT for name in new - old):
            return True
    return False


def unchanged(problem: Problem, routes: dict[str, list[str]]) -> set[str]:
    """The technicians whose hand-made routes have just the visits of their plans, in that order."""
    return {
        person.id
        for person in problem.technicians
        if routes.get(person.id) == [problem.visit_and_role(part)[0] for part in _visits(person.planned)]
    }


def _visits(calls: Iterable[Call]) -> list[str]:
    return [call.id for call in calls if call.kind == StopKind.VISIT]

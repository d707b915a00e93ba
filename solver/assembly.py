"""Turns each technician's order of calls into a timed, ranked solution."""

from collections import Counter
from collections.abc import Mapping, Sequence

from solver.problem import Call, Priority, Problem, StopKind
from solver.reasons import explain
from solver.route_rules import limit_violations
from solver.solution import Rank, Route, Solution
from solver.timetable import schedule
from solver.trials import way_home
from solver.units import COST_PER_MINUTE, COST_PER_TICK


def assemble(problem: Problem, calls: Mapping[str, Sequence[Call]]) -> Solution:
    """It checks nothing. A technician who is given no calls returns the keys in hand, if any, and goes home."""
    routes = tuple(
        schedule(problem, technician, calls.get(technician.id) or way_home(problem, technician))
        for technician in problem.technicians
    )
    overruns = tuple(
        violation
        for technician, route in zip(problem.technicians, routes, strict=True)
        if technician.underway and not route.visits
        for violation in limit_violations(problem, technician, route)
    )
    return Solution(routes, explain(problem, routes), rank(problem, routes), overruns)


def rank(problem: Problem, routes: Sequence[Route]) -> Rank:
    objective, before = problem.objective, problem.planned_technician
    unserved = Counter(visit.priority for visit in problem.visits)
    idle = longest = waited = moved = 0
    for technician, route in zip(problem.technicians, routes, strict=True):
        visits = [(stop, problem.visit[stop.id or ""]) for stop in route.stops if stop.kind == StopKind.VISIT]
        unserved.subtract(visit.priority for _, visit in visits)
        idle += problem.must_work(technician) and not visits
        longest = max(longest, route.work + (technician.underway.work if technician.underway else 0))
        waited += sum(stop.begin - problem.urgent_since for stop, visit in visits if visit.priority == Priority.URGENT)
        moved += sum(before.get(visit.id, technician.id) != technician.id for _, visit in visits)
    cost = (
        COST_PER_TICK * sum(route.work for route in routes)
        + round(objective.balance * COST_PER_TICK) * longest
        + round(objective.urgency * COST_PER_TICK) * waited
        + round(objective.stability * COST_PER_MINUTE) * moved
    )
    return Rank(unserved[Priority.URGENT], unserved[Priority.NORMAL], unserved[Priority.LOW], idle, cost)

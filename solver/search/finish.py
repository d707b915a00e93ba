"""What is promised of every result, however short the search was."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.evaluation.assembly import assemble, complete_routes
from solver.evaluation.trials import Calls, handovers
from solver.model.calls import StopKind
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.fairness import FAIRNESS
from solver.search.layout import Records
from solver.search.state import SearchState


@dataclass(frozen=True)
class InForce:
    """The routes that a re-plan starts from, with their rows of `Search.route`."""

    calls: list[Calls]
    routes: Records


def _restore_orders(state: SearchState, before: InForce) -> bool:
    """A route with the same visits as before gets its old order back, unless the new one saves `stability`."""
    routes, terms, past = state.best(), state.day.terms, state.day.technician["past_work"]

    def shared_cost(works: NDArray[np.int64]) -> int:
        return int(terms["balance"] * (works + past).max()) + FAIRNESS.cost_of(state.encoding.problem, works.tolist())

    for number, (old, new) in enumerate(zip(before.calls, routes, strict=True)):
        if old != new and _visits(old) == _visits(new):
            works = state.routes["work"].copy()
            saved = before.routes["cost"][number] - state.routes["cost"][number] - shared_cost(works)
            works[number] = before.routes["work"][number]
            saved += shared_cost(works)
            if saved < max(1, terms["stability"]):
                routes[number] = old
    if routes == state.best():
        return False
    state.start_from(routes)
    return True


def _visits(calls: Calls) -> set[str]:
    return {call.id for call in calls if call.kind == StopKind.VISIT}


def _handover(problem: Problem, calls: Mapping[str, Calls]) -> dict[str, Calls] | None:
    """The two routes that result from giving a visit to someone who is idle, if that can be done."""
    if not ALL_TECHNICIANS.applies(problem):
        return None
    routes = complete_routes(problem, calls)
    idle = ALL_TECHNICIANS.idle(problem, routes)
    return next((change for technician in idle for _, change in handovers(problem, routes, technician)), None)


def complete(state: SearchState, before: InForce | None = None) -> Solution:
    """Leaves no visit unserved that fits, and no technician idle who must work and could."""
    problem = state.encoding.problem
    while True:
        while state.unserved and state.fill(thorough=True):
            pass
        if before and _restore_orders(state, before):
            continue
        calls = dict(zip(problem.technician, state.best(), strict=True))
        if (change := _handover(problem, calls)) is None:
            return assemble(problem, calls)
        state.start_from(list((calls | change).values()))

"""Drives the default search: one annealing run for each thread, which meet at fixed points to share routes."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solver.evaluation.trials import Calls
from solver.model.budget import Budget
from solver.model.options import Options
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.search.annealing import anneal
from solver.search.cooling import plan_rounds, set_temperatures
from solver.search.encoding import Encoding
from solver.search.finish import InForce, complete
from solver.search.slices import SliceTimer
from solver.search.start import make_way, start
from solver.search.state import SearchState

# How often the threads compare their solutions.
_SYNC_POINTS = 10


def search(problem: Problem, options: Options, budget: Budget, urgent_only: Mapping[str, Calls] | None) -> Solution:
    """`urgent_only` has calls for each technician. The result serves at least as many urgent visits as they do."""
    encoding = Encoding(problem)
    seeds = np.random.SeedSequence(options.seed % 2**128).generate_state(options.threads, np.uint64)
    states = [SearchState(encoding, seed) for seed in seeds]
    first = states[0]
    start(first)
    in_force = InForce(first.best(), first.routes.copy()) if problem.planned_technician else None
    first.fill(thorough=False)
    if urgent_only:
        make_way(first, urgent_only)
    for state in states:
        if state is not first:
            _copy_solution(state, first)
        set_temperatures(state)
    iterations = _anneal(states, SliceTimer(budget, options.iterations, options.threads))
    first.start_from(min(states, key=lambda state: state.score).best())
    if iterations:
        first.polish()
    return replace(complete(first, in_force), iterations=iterations * len(states))


def _anneal(states: list[SearchState], timer: SliceTimer) -> int:
    planned, sync_point, is_divided = timer.iterations or 2**62, 1, False
    with ThreadPoolExecutor(len(states)) as pool:
        while True:
            due = -(-planned * sync_point // _SYNC_POINTS)
            if (
                len(states) > 1
                and (timer.done >= due or timer.forced_progress * _SYNC_POINTS >= sync_point)
                and sync_point < _SYNC_POINTS
            ):
                _synchronise(states)
                sync_point += 1
                continue
            leader = min(states, key=lambda state: state.score)
            count = timer.next_slice(leader, due - timer.done if len(states) > 1 else planned)
            if not count:
                return timer.done
            if not is_divided and (expected := timer.expected_iterations()):
                is_divided = True
                for state in states:
                    plan_rounds(state, expected)
            others = [
                pool.submit(anneal, state.day, state.search, count, planned, timer.forced_progress)
                for state in states[1:]
            ]
            anneal(states[0].day, states[0].search, count, planned, timer.forced_progress)
            for other in others:
                other.result()


def _synchronise(states: list[SearchState]) -> None:
    """The worse half go on from the solution that the leader stands on."""

    def kept_score(state: SearchState) -> tuple[int, float]:
        status = state.status
        return status["kept_shortfall"], status["kept_cost"] + price * status["kept_excess"]

    price = max(state.status["excess_price"] for state in states)
    ranked = sorted(states, key=kept_score)
    for state in ranked[(len(ranked) + 1) // 2 :]:
        _copy_solution(state, ranked[0])


def _copy_solution(state: SearchState, leader: SearchState) -> None:
    state.status["slack"] = leader.status["slack"]
    state.restore(leader.kept())

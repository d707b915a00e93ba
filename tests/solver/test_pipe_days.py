"""Seeded days with pipes: tiny ones against enumeration, and larger ones against what must hold."""

import random

import pytest

from solver import BrokenRulesError, Options, arrange, check, solve
from solver.search.annealing import anneal
from solver.search.cooling import Start, set_temperatures
from tests.solver import oracle, properties
from tests.solver.generator import ALL_RULES, LINK_RULES, MORNING_RULES, enumerable, random_problem, some_rules
from tests.solver.search.test_kernels import SUMS, solution_of, state_of
from tests.solver.test_generated_days import compare_with_optimum
from tests.solver.test_linked_days import METRIC
from tests.support.seeds import seeds


def pipe_day(seed, among=ALL_RULES, also=(), **size):
    return random_problem(seed, enumerable((*some_rules(seed, among), *also, "pipes")), **size)


@pytest.mark.parametrize("also", [(), ("crews",)])
def test_any_mix_of_rules_gives_the_optimum_beside_pipes(also):
    among = [rule for rule in METRIC if rule != "labs"]
    days = [(seed, pipe_day(seed, among, also, visits=3, key_centers=1)) for seed in range(25)]
    assert compare_with_optimum(days)["compared"] == 25


@pytest.mark.parametrize("seed", seeds(24, quick=8, first=100))
def test_any_day_with_pipes_gets_a_sound_plan_however_short_the_search(seed):
    problem = pipe_day(seed, also=LINK_RULES[: seed % 4], visits=10, technicians=3)
    solution = solve(problem, Options(iterations=(0, 5, 200)[seed % 3], seed=seed))
    for holds in properties.ALL:
        holds(problem, solution)


def test_a_hand_made_order_gets_the_best_directions_or_is_refused():
    counts = {"timed": 0, "refused": 0}
    for seed in range(120):
        problem = pipe_day(seed, set(MORNING_RULES) - {"use_all", "skills", "pins"}, visits=4, technicians=1)
        routes = {"T1": random.Random(seed).sample(list(problem.visit), 3)}
        try:
            rank = arrange(problem, routes).rank
        except BrokenRulesError:
            rank = None
        assert rank == oracle.best_rank_in_order(problem, routes), seed
        counts["timed" if rank else "refused"] += 1
    assert min(counts.values()) >= 20, counts


@pytest.mark.parametrize("seed", range(12))
def test_the_sums_that_the_search_carries_along_are_the_true_ones(seed):
    problem = pipe_day(seed, ALL_RULES if seed % 2 else ("keys", "asymmetric"), visits=40, technicians=4)
    state = state_of(problem, seed)
    state.fill(thorough=False)
    set_temperatures(state, Start.NOTHING)
    anneal(state.day, state.search, 200, 200, 0.0)
    carried = state.routes[SUMS].tolist()
    state.restore(state.kept())
    assert carried == state.routes[SUMS].tolist()
    assert state.score[1] == solution_of(problem, state.best()).rank.cost


@pytest.mark.parametrize("threads", [1, 2])
def test_a_large_day_of_pipes_keeps_the_rules_and_its_seed_gives_one_result(threads):
    problem = random_problem(1, ("pipes", "keys", "capacity", "durations"), visits=200, technicians=40)
    start, first, second = (solve(problem, Options(iterations=count, threads=threads)) for count in (0, 1500, 1500))
    assert check(problem, first) == []
    assert first.routes == second.routes
    assert first.rank < start.rank

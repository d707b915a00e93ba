"""Seeded days from the generator: tiny ones against enumeration, and larger ones against what must always hold."""

from collections import Counter

import pytest

from solver import Method, Options, Rank, solve
from tests.solver import oracle, properties
from tests.solver.generator import (
    ALL_RULES,
    MORNING_RULES,
    RULES,
    WORKDAY_RULES,
    enumerable,
    random_problem,
    some_rules,
)
from tests.support.seeds import seeds

# In each test. The short search misses about 3 tiny days in 1,000.
MOST_RETRIES = 1


def compare_with_optimum(problems):
    """Holds the plan of each seed's day against enumeration, and counts the days compared, stranded and retried."""
    counts = Counter()
    for seed, problem in problems:
        try:
            solution = solve(problem, Options(iterations=1000, seed=seed))
            best = properties.is_optimal(problem, solution)
        except AssertionError:
            # A short search misses now and then, and on other days after each change to it. A long one must not.
            counts["retried"] += 1
            solution = solve(problem, Options(iterations=50_000, seed=seed))
            best = properties.is_optimal(problem, solution)
        properties.keeps_the_rules(problem, solution)
        counts["compared"] += isinstance(best, Rank)
        counts["stranded"] += any(oracle.is_stranded(problem, technician) for technician in problem.technicians)
    assert counts.pop("retried", 0) <= MOST_RETRIES
    return counts


def test_each_rule_gives_the_optimum():
    days = [(seed, random_problem(seed, {rule, "shift_ends"}, visits=4)) for rule in RULES for seed in range(3)]
    assert compare_with_optimum(days)["compared"] == 3 * len(RULES)


@pytest.mark.parametrize(("rules", "stranded"), [(MORNING_RULES, 0), (RULES, 16)], ids=["morning", "re-plan"])
def test_all_rules_together_give_the_optimum(rules, stranded):
    days = [(seed, random_problem(seed, rules)) for seed in range(25)]
    assert compare_with_optimum(days) == {"compared": 25, "stranded": stranded}


def test_any_mix_of_rules_gives_the_optimum():
    days = [(seed, random_problem(seed, some_rules(seed), visits=4, technicians=1 + seed % 3)) for seed in range(60)]
    assert compare_with_optimum(days) == {"compared": 60, "stranded": 9}


@pytest.mark.parametrize("rule", WORKDAY_RULES)
def test_each_rule_of_a_worked_day_gives_the_optimum_beside_others(rule):
    among = [other for other in ALL_RULES if other not in ("non_metric", "no_roads", "labs")]
    mixes = [(seed, enumerable((rule, *some_rules(seed, among)))) for seed in range(300, 310)]
    days = [(seed, random_problem(seed, rules, visits=3, key_centers=1)) for seed, rules in mixes]
    assert compare_with_optimum(days)["compared"] == 10


@pytest.mark.parametrize("seed", seeds(60, quick=20, first=100))
def test_any_day_gets_a_sound_plan_however_short_the_search(seed):
    rules = enumerable(some_rules(seed, ALL_RULES if seed % 2 else RULES))
    problem = random_problem(seed, rules, visits=18, technicians=3 + seed % 2, key_centers=3)
    solution = solve(problem, Options(iterations=(0, 5, 200)[seed % 3], seed=seed))
    for holds in properties.ALL:
        holds(problem, solution)


@pytest.mark.parametrize("seed", range(160, 180))
def test_the_published_search_gives_a_sound_plan_under_every_rule_that_it_takes(seed):
    taken = [rule for rule in MORNING_RULES if rule not in ("priorities", "urgency", "balance")]
    problem = random_problem(seed, some_rules(seed, taken), visits=14, technicians=3)
    solution = solve(problem, Options(Method.ILS_CLASSIC, iterations=5, seed=seed))
    for holds in properties.ALL:
        holds(problem, solution)


@pytest.mark.parametrize("seed", range(200, 220))
def test_planning_again_from_a_plan_never_makes_it_worse(seed):
    problem = random_problem(seed, some_rules(seed), visits=25, technicians=4, key_centers=3)
    first = solve(problem, Options(iterations=300))
    again = properties.in_force(problem, first)
    assert solve(again, Options(iterations=(0, 20)[seed % 2], seed=seed)).rank <= oracle.rank_of(again, first)

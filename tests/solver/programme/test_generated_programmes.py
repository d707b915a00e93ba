"""Seeded programmes and their next schedules: tiny ones against enumeration, and larger ones against the check."""

import pytest

from solver import Options, solve_programme
from tests.solver.programme import hunt, properties
from tests.solver.programme.generator import DAY_RULES, FIELDS, random_programme

# In each test. A short search misses now and then, and on other programmes after each change to it.
MOST_MISSES = 1


def misses_of(programmes):
    """Every schedule must keep the rules. Returns the seeds whose schedule is not the best."""
    misses = []
    for seed, programme in programmes:
        schedule = solve_programme(programme, Options(iterations=1500, seed=seed))
        properties.keeps_the_rules(programme, schedule)
        properties.has_days_that_the_oracle_accepts(programme, schedule)
        try:
            properties.is_optimal(programme, schedule)
        except AssertionError as error:
            misses.append((seed, str(error)))
    return misses


def test_each_field_gives_the_optimum():
    fields = [{field, "every"} for field in FIELDS for _ in range(2)]
    misses = misses_of((seed, random_programme(seed, ["shift_ends"], own, load=2)) for seed, own in enumerate(fields))
    assert len(misses) <= MOST_MISSES, misses


@pytest.mark.slow
def test_each_rule_of_a_day_gives_the_optimum_beside_all_fields():
    rules = [{rule, "shift_ends"} for rule in DAY_RULES]
    misses = misses_of((seed, random_programme(seed, own, load=2)) for seed, own in enumerate(rules))
    assert len(misses) <= MOST_MISSES, misses


@pytest.mark.slow
def test_tiny_programmes_stay_right_through_misses_and_repeats():
    faults = [fault for seed in range(8) for fault in hunt.faults(seed, is_tiny=True, iterations=1500)]
    assert [text for holds, text in faults if holds is not properties.is_optimal] == []
    assert len(faults) <= MOST_MISSES, faults


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 14))])
def test_larger_programmes_keep_the_rules_through_misses_and_repeats(seed):
    stages = list(hunt.schedules(seed, is_tiny=False, iterations=100))
    for _, programme, schedule, _ in stages:
        properties.keeps_the_rules(programme, schedule)
    assert len(stages) == 5


def test_a_seed_gives_the_same_schedule():
    programme = random_programme(3, ["keys", "shift_ends"], visits=12, dates=10, load=4)
    first, again = (solve_programme(programme, Options(iterations=200, seed=5)) for _ in range(2))
    assert any(day.problem.visits for day in first.days.values())
    assert [day.solution.routes for day in first.days.values()] == [day.solution.routes for day in again.days.values()]

"""The check and the oracle were written apart, and must agree on which dates keep the rules."""

import random
from collections import Counter

import pytest

from solver import ScheduledDay, arrange, check_schedule
from solver.programme.assembly import schedule_of
from solver.programme.days import day_problem
from tests.solver.programme.generator import FIELDS, random_programme
from tests.solver.programme.oracle import Oracle

# With no other hours and nobody away, any date can take any visits.
DATE_FIELDS = set(FIELDS) - {"away", "variants"}


def schedule_on(programme, choice):
    days, pool = {}, {name: quota.id for quota in programme.quotas for name in quota.visits}
    for day in programme.open_dates:
        names = [name for name, dates in choice.items() if day in dates]
        problem, drawn = day_problem(programme, day, names), {name: pool[name] for name in names if name in pool}
        days[day] = ScheduledDay(problem, arrange(problem, {"T1": names}), drawn)
    return schedule_of(programme, days)


@pytest.mark.slow
def test_both_accept_the_same_dates_and_count_the_same_missing():
    verdicts = Counter()
    for seed in range(25):
        programme, rng = random_programme(seed, (), DATE_FIELDS, technicians=1, dates=5), random.Random(seed)
        oracle = Oracle(programme)
        choices = list(filter(oracle.keeps_shared_rules, oracle.choices()))
        for choice in rng.choices(choices, k=6):
            if rng.random() < 0.6:
                name = rng.choice(list(choice))
                choice = choice | {name: tuple(sorted(set(choice[name]) ^ {rng.choice(programme.open_dates)}))}
            schedule, score = schedule_on(programme, choice), choice in choices and oracle.score(choice)
            assert bool(score) == (check_schedule(programme, schedule) == []), (seed, choice)
            assert not score or sum(score.missing) == sum(entry.missing for entry in schedule.unscheduled)
            verdicts[bool(score)] += 1
    assert min(verdicts[True], verdicts[False]) > 25

"""Seeded programmes and their next schedules: `python -m tests.solver.programme.hunt FIRST LAST [tiny | medium]`.

Run it after a change to the search. Each line that it prints has a seed, and something that does not hold for it.
`schedules(seed, is_tiny)` gives that seed's programmes. A search may miss an optimum now and then. No schedule may ever
break a rule.
"""

import random
import sys

from solver import Options, solve_programme
from tests.solver.generator import LINK_RULES, enumerable, some_rules
from tests.solver.programme import properties
from tests.solver.programme.generator import DAY_RULES, FIELDS, followed, random_programme


def first_programme(seed, is_tiny):
    rng = random.Random(f"hunt {seed}")
    rules = enumerable(some_rules(seed, DAY_RULES))
    fields = [field for field in FIELDS if rng.random() < 0.5]
    technicians = max(rng.randint(1, 2 if is_tiny else 4), 1 + bool(set(rules) & set(LINK_RULES)))
    if is_tiny:
        size = {"visits": rng.randint(2, 3), "dates": rng.randint(2, 5), "load": rng.randint(1, 3)}
    else:
        size = {"visits": rng.randint(8, 30), "dates": rng.randint(8, 30), "load": rng.randint(3, 12)}
    return random_programme(seed, rules, fields, technicians=technicians, **size)


def schedules(seed, is_tiny, iterations=None):
    """Each stage's name, programme and schedule, and what must hold for it beside the rules."""
    rng = random.Random(f"effort {seed}")
    options = Options(iterations=iterations or (3000 if is_tiny else rng.choice((0, 5, 100, 1000))), seed=seed)

    def stage(name, programme, *more):
        return name, programme, solve_programme(programme, options), more

    programme = first_programme(seed, is_tiny)
    exact = [properties.has_days_that_the_oracle_accepts, properties.leaves_out_nothing_that_fits] * is_tiny
    yield (first := stage("first", programme, *exact, *[properties.is_optimal] * is_tiny))
    schedule = first[2]
    is_whole = not schedule.unscheduled and not schedule.warnings and len(programme.quotas) < 2
    yield stage("as planned", followed(programme, schedule, seed, missed=0), *[properties.keeps_its_dates] * is_whole)
    behind = followed(programme, schedule, seed)
    yield stage("missed", behind, *exact, *[properties.is_optimal] * (is_tiny and not programme.quotas))
    failed = followed(programme, schedule, seed, repeats=rng.choice((1, 1, 3)))
    prompt = [properties.repeats_at_once] * properties.has_one_plain_repeat(failed)
    yield (second := stage("repeats", failed, properties.repeats_nothing_in_vain, *prompt))
    if failed.open_dates:
        yield stage("third", followed(failed, second[2], seed, repeats=1))


def faults(seed, is_tiny, iterations=None):
    for name, programme, schedule, more in schedules(seed, is_tiny, iterations):
        for holds in (properties.keeps_the_rules, *more):
            try:
                holds(programme, schedule)
            except AssertionError as error:
                yield holds, f"{holds.__name__}: seed {seed}, {'tiny' if is_tiny else 'medium'}, {name}: {error}"
                break


if __name__ == "__main__":
    found, sizes = 0, {"tiny", "medium"}.intersection(sys.argv) or {"tiny", "medium"}
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        for _, fault in (fault for size in sorted(sizes) for fault in faults(seed, size == "tiny")):
            print(fault, flush=True)
            found += 1
    sys.exit(f"{found} faults" if found else 0)

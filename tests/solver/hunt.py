"""The checks of test_generated_days.py on many more seeds: `python -m tests.solver.hunt FIRST LAST [links] [pipes]`.

Run it after a change to the search. Each line that it prints builds a day on which something does not hold.
A search may miss an optimum now and then, on about 1 tiny day in 100, nearly always with labs or a matrix that has
shortcuts or missing roads. No plan may ever break a rule.
"""

import random
import sys

from solver import Method, Options, refusals, solve
from tests.solver import properties
from tests.solver.generator import ALL_RULES, LINK_RULES, RULES, enumerable, random_problem, some_rules


def faults(seed, links=(), pipes=()):
    rng = random.Random(f"hunt {seed}")
    tiny = rng.random() < 0.7
    size = {
        "visits": rng.randint(1, 5) if tiny else rng.randint(6, 30),
        "technicians": rng.randint(1, 3 if tiny else 5),
        "key_centers": rng.randint(1, 3),
    }
    iterations = 1500 if tiny else rng.choice((0, 3, 50, 500))
    rules = enumerable((*some_rules(seed, ALL_RULES if seed % 3 else RULES), *links, *pipes))
    if links:
        size |= {"visits": min(size["visits"], 4 if tiny else 12), "technicians": max(2, size["technicians"])}
    if pipes and tiny:
        size["visits"] = min(size["visits"], 3 if links else 4)
    if "labs" in rules and tiny:
        size["visits"] = min(size["visits"], 3)
    problem = random_problem(seed, rules, **size)
    day = f"random_problem({seed}, {rules}, **{size})"
    for method in (Method.ILS, Method.ILS_CLASSIC):
        options = Options(method, iterations=iterations if method == Method.ILS else iterations // 50, seed=seed)
        if refusals(problem, options):
            continue
        solution = solve(problem, options)
        for holds in (*properties.ALL, *[properties.is_optimal] * (tiny and method == Method.ILS)):
            try:
                holds(problem, solution)
            except (AssertionError, ValueError) as error:
                yield f"{holds.__name__}: {day}, iterations={options.iterations}, {method}: {error}"


if __name__ == "__main__":
    found = 0
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        for fault in faults(seed, LINK_RULES if "links" in sys.argv else (), {"pipes"}.intersection(sys.argv)):
            print(fault, flush=True)
            found += 1
    sys.exit(f"{found} faults" if found else 0)

"""Seeds, limits, progress and stopping."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from solver import Options, check, solve
from solver.formats import random_instance
from tests.solver.generator import MORNING_RULES, random_problem

DAY = random_problem(1, MORNING_RULES, visits=60, technicians=6, key_centers=3)
# Far more than a test may take: a solve that is given it must be ended by something else.
ENDLESS = 10**9


@pytest.mark.parametrize("threads", [1, 2])
def test_a_seed_and_an_iteration_count_fix_the_routes(threads):
    options = Options(iterations=400, seed=7, threads=threads)
    first = solve(DAY, options)
    assert solve(DAY, options).routes == first.routes
    assert check(DAY, first) == []


def test_solves_that_run_at_once_do_not_disturb_each_other():
    def routes(seed):
        return solve(DAY, Options(iterations=300, seed=seed)).routes

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(routes, range(3))) == [routes(seed) for seed in range(3)]


def test_other_seeds_search_otherwise():
    assert len({solve(DAY, Options(iterations=20, seed=seed)).routes for seed in (0, 1, -1, 2**64 + 5)}) > 1


def test_the_search_improves_on_its_first_routes():
    assert solve(DAY, Options(iterations=1000)).rank < solve(DAY, Options(iterations=0)).rank


def test_the_problem_is_left_as_it_was():
    before = DAY.travel.copy()
    solve(DAY, Options(iterations=20))
    assert (DAY.travel == before).all()


@pytest.mark.parametrize("seconds", [1e-9, 0.05])
def test_the_time_limit_ends_the_search_with_every_visit_served(seconds):
    problem = random_instance(80, 10, 3, 4)
    solution = solve(problem, Options(seconds=seconds, iterations=ENDLESS))
    assert (solution.unserved, check(problem, solution)) == ((), [])
    assert solution.iterations < ENDLESS


@pytest.mark.parametrize("threads", [1, 2])
def test_a_stopped_solve_keeps_the_best_routes_that_it_reported(threads):
    reports = []
    options = Options(iterations=ENDLESS, threads=threads)
    solution = solve(DAY, options, on_progress=reports.append, should_stop=lambda: len(reports) >= 3)
    assert check(DAY, solution) == []
    assert (len(solution.unserved), solution.objective) <= (reports[-1].unserved, reports[-1].objective)
    for field in ("fraction", "seconds", "iterations"):
        values = [getattr(report, field) for report in reports]
        assert values == sorted(values)
    assert 0 <= reports[0].fraction <= reports[-1].fraction <= 1


@pytest.mark.parametrize("threads", [1, 2])
def test_an_error_in_a_callback_reaches_the_caller(threads):
    def fail(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(DAY, Options(iterations=ENDLESS, threads=threads), on_progress=fail)

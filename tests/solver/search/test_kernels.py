"""The kernels against slow, obvious versions in plain Python."""

import random
from itertools import combinations_with_replacement

import numpy as np
import pytest

from solver import Call, StopKind
from solver.evaluation.assembly import assemble
from solver.evaluation.trials import with_visit
from solver.rules.catalog import duty_violations, limit_violations
from solver.search.annealing import anneal
from solver.search.cooling import Start, set_temperatures
from solver.search.encoding import Encoding
from solver.search.entries import fill
from solver.search.state import SearchState
from solver.timetable.extension import with_lab_calls
from tests.solver.generator import ALL_RULES, MORNING_RULES, PAPER_RULES, random_problem, some_rules

SUMS = ["size", "visits", "path", "work", "load", "penalty", "priced", "excess", "cost", "fits"]


def state_of(problem, seed=0):
    state = SearchState(Encoding(problem), seed)
    state.start_from(state.encoding.ways_home)
    return state


def solution_of(problem, routes):
    return assemble(problem, dict(zip(problem.technician, routes, strict=True)))


def broken_routes(problem, solution):
    return [
        number
        for number, (who, route) in enumerate(zip(problem.technicians, solution.routes, strict=True))
        if route.visits and (duty_violations(problem, who, route) or limit_violations(problem, who, route))
    ]


@pytest.mark.parametrize("seed", range(0, 600, 100))
def test_any_order_of_calls_is_priced_as_the_timetable_prices_it(seed):
    for number in range(seed, seed + 100):
        rng, problem = random.Random(number), random_problem(number, some_rules(number, ALL_RULES), technicians=3)
        state = state_of(problem)
        routes = list(state.encoding.ways_home)
        for visit in problem.visits:
            able = [at for at, someone in enumerate(problem.technicians) if problem.may_serve(someone, visit)]
            if able and rng.random() < 0.8:
                at = rng.choice(able)
                routes[at] = with_visit(problem, routes[at], visit, rng.randint(0, len(routes[at])))
        if problem.labs:
            routes = [with_lab_calls(problem, *pair) for pair in zip(problem.technicians, routes, strict=True)]
        state.start_from(routes)
        solution = solution_of(problem, routes)
        assert state.broken() == broken_routes(problem, solution), number
        if not state.broken():
            assert (state.score[1], state.unserved) == (solution.rank.cost, len(solution.unserved)), number


def placements(problem, calls, visit):
    """The visit and its own key stops in every three gaps of the route's other calls."""
    own = [
        Call(StopKind.KEY_PICKUP, problem.pickup_center(visit)),
        Call(StopKind.VISIT, visit.id),
        Call(StopKind.KEY_RETURN, visit.return_center),
    ]
    own = [call for call in own if call.id]
    others = [call for call in calls if call not in own]
    for gaps in combinations_with_replacement(range(len(others) + 1), len(own)):
        placed = list(others)
        for gap, call in reversed(list(zip(gaps, own, strict=True))):
            placed.insert(gap, call)
        yield placed


@pytest.mark.parametrize("seed", range(80))
def test_a_visit_is_inserted_at_the_cheapest_place_that_keeps_the_rules(seed):
    rules = {"keys", *some_rules(seed, MORNING_RULES)} - {"use_all", "non_metric", "no_roads", "shared_places"}
    problem = random_problem(seed, rules, visits=7, technicians=2)
    state, last = state_of(problem), max(range(7), key=lambda at: bool(problem.visits[at].key_center) == seed % 4 > 0)
    fill(state.day, state.search, np.delete(np.arange(7), last), True)
    before = state.best()
    ranks = [solution_of(problem, before).rank]
    for at, calls in enumerate(before):
        for placed in placements(problem, calls, problem.visits[last]):
            solution = solution_of(problem, [*before[:at], placed, *before[at + 1 :]])
            ranks += [] if broken_routes(problem, solution) else [solution.rank]
    fill(state.day, state.search, np.array([last]), True)
    assert solution_of(problem, state.best()).rank == min(ranks)


@pytest.mark.parametrize("seed", range(24))
def test_the_sums_that_the_search_carries_along_are_the_true_ones(seed):
    rules = some_rules(seed, PAPER_RULES) if seed % 2 else some_rules(seed, ALL_RULES)
    state = state_of(random_problem(seed, rules, visits=300 if seed < 2 else 40, technicians=4, key_centers=3), seed)
    state.fill(thorough=False)
    set_temperatures(state, Start.NOTHING)
    for _ in range(10):
        anneal(state.day, state.search, 20, 200, 0.0)
        carried, cost, placements = (
            state.routes[SUMS].tolist(),
            state.status["kept_cost"],
            state.search.placement[:40].copy(),
        )
        state.restore(state.kept())
        assert (carried, cost) == (state.routes[SUMS].tolist(), state.status["kept_cost"])
        assert (placements[["route", "position"]] == state.search.placement[:40][["route", "position"]]).all()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_long_route_takes_a_visit_wherever_its_break_still_fits(seed):
    problem = random_problem(seed, ("windows", "breaks", "holding_times"), visits=16, technicians=1)
    state = state_of(problem)
    for number, visit in enumerate(problem.visits):
        [before] = state.best()
        tried = (solution_of(problem, [placed]) for placed in placements(problem, before, visit))
        ranks = [solution.rank for solution in tried if not broken_routes(problem, solution)]
        fill(state.day, state.search, np.array([number]), True)
        assert solution_of(problem, state.best()).rank == min([*ranks, solution_of(problem, [before]).rank]), visit.id


def test_neighbours_are_listed_nearest_first():
    problem = random_problem(1, ("asymmetric", "shared_places"), visits=90)
    places = np.array([visit.location for visit in problem.visits])
    drives = np.minimum(problem.travel, problem.travel.T)[np.ix_(places, places)]
    near = Encoding(problem).day.near
    assert near[:, 0].tolist() == list(range(90))
    assert (np.take_along_axis(drives, near, axis=1) == np.sort(drives)[:, : near.shape[1]]).all()
    assert all(len(set(row)) == len(row) for row in near.tolist())

"""The kernels against slow, obvious versions in plain Python."""

import random
from itertools import combinations_with_replacement

import numpy as np
import pytest

from solver import Call, StopKind
from solver.assembly import assemble
from solver.route_rules import route_violations
from solver.search.annealing import anneal
from solver.search.board import Board
from solver.search.encoding import Encoding
from solver.search.schedule import heat
from solver.search.steps import fill
from solver.trials import with_visit
from tests.solver.generator import MORNING_RULES, PAPER_RULES, random_problem, some_rules

SUMS = ["size", "visits", "path", "work", "load", "worth", "urgent", "overtime", "cost", "fits"]


def board_of(problem, seed=0):
    board = Board(Encoding(problem), seed)
    board.set_out(board.encoding.homeward)
    return board


def solution_of(problem, routes):
    return assemble(problem, dict(zip(problem.technician, routes, strict=True)))


def broken_routes(problem, solution):
    crew = enumerate(zip(problem.technicians, solution.routes, strict=True))
    return [number for number, (who, route) in crew if route.visits and route_violations(problem, who, route)]


@pytest.mark.parametrize("seed", range(0, 600, 100))
def test_any_order_of_calls_is_priced_as_the_timetable_prices_it(seed):
    for number in range(seed, seed + 100):
        rng, problem = random.Random(number), random_problem(number, some_rules(number), visits=5, technicians=3)
        board = board_of(problem)
        routes = list(board.encoding.homeward)
        for visit in problem.visits:
            able = [at for at, someone in enumerate(problem.technicians) if problem.may_serve(someone, visit)]
            if able and rng.random() < 0.8:
                at = rng.choice(able)
                routes[at] = with_visit(problem, routes[at], visit, rng.randint(0, len(routes[at])))
        board.set_out(routes)
        solution = solution_of(problem, routes)
        assert board.broken() == broken_routes(problem, solution), number
        if not board.broken():
            assert (board.score[1], board.unserved) == (solution.rank.cost, len(solution.unserved)), number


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
    board, last = board_of(problem), max(range(7), key=lambda at: bool(problem.visits[at].key_center) == seed % 4 > 0)
    fill(board.day, board.search, np.delete(np.arange(7), last), True)
    before = board.best()
    ranks = [solution_of(problem, before).rank]
    for at, calls in enumerate(before):
        for placed in placements(problem, calls, problem.visits[last]):
            solution = solution_of(problem, [*before[:at], placed, *before[at + 1 :]])
            ranks += [] if broken_routes(problem, solution) else [solution.rank]
    fill(board.day, board.search, np.array([last]), True)
    assert solution_of(problem, board.best()).rank == min(ranks)


@pytest.mark.parametrize("seed", range(24))
def test_the_sums_that_the_search_carries_along_are_the_true_ones(seed):
    rules = some_rules(seed, PAPER_RULES) if seed % 2 else some_rules(seed)
    board = board_of(random_problem(seed, rules, visits=300 if seed < 2 else 40, technicians=4, key_centers=3), seed)
    board.fill(thorough=False)
    heat(board)
    for _ in range(10):
        anneal(board.day, board.search, 20, 200, 0.0)
        carried, cost, seats = board.routes[SUMS].tolist(), board.tally["kept_cost"], board.search.seat[:40].copy()
        board.restore(board.kept())
        assert (carried, cost) == (board.routes[SUMS].tolist(), board.tally["kept_cost"])
        assert (seats[["route", "position"]] == board.search.seat[:40][["route", "position"]]).all()


def test_neighbours_are_listed_nearest_first():
    problem = random_problem(1, ("asymmetric", "shared_places"), visits=90)
    places = np.array([visit.location for visit in problem.visits])
    drives = np.minimum(problem.travel, problem.travel.T)[np.ix_(places, places)]
    near = Encoding(problem).day.near
    assert near[:, 0].tolist() == list(range(90))
    assert (np.take_along_axis(drives, near, axis=1) == np.sort(drives)[:, : near.shape[1]]).all()
    assert all(len(set(row)) == len(row) for row in near.tolist())

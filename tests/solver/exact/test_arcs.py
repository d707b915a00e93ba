import math
from dataclasses import replace
from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

from solver import (
    Break,
    Method,
    Objective,
    Options,
    Priority,
    Problem,
    Reason,
    Shift,
    Technician,
    Visit,
    Window,
    check,
    refusals,
    solve,
)
from solver.evaluation.assembly import assemble
from solver.exact import run
from solver.exact.arcs import searches
from solver.exact.arcs.graph import Graph
from solver.exact.arcs.model import TwoIndexModel
from solver.exact.arcs.proof import ArcsProof
from solver.exact.arcs.tree import TwoIndexTree
from solver.exact.first_bound import first_bound
from solver.exact.goals import Cost
from solver.model.budget import Budget
from solver.model.units import NO_ROAD
from tests.solver.exact.pipe_days import USUAL, assert_proves, best_rank, pipe_day

EXACT = Options(Method.EXACT)


def street(*minutes):
    return 100 * np.abs(np.subtract.outer(minutes, minutes)).astype(np.int32)


def day(travel, *visits, technicians=(Technician("T"),), **rest):  # noqa: B008
    return Problem(np.array(travel, np.int32), visits, technicians, **rest)


def town(side, capacity, technicians):
    """A square grid of streets, each a minute long and with a pipe, and a depot at one corner."""
    corners = [divmod(number, side) for number in range(side**2)]
    travel = [[100 * (abs(x - u) + abs(y - v)) for u, v in corners] for x, y in corners]
    ends = (pair for pair in combinations(range(side**2), 2) if travel[pair[0]][pair[1]] == 100)
    pipes = (Visit(f"P{one}-{two}", one, 100, exit=two) for one, two in ends)
    return day(travel, *pipes, technicians=tuple(Technician(f"T{k}", capacity=capacity) for k in range(technicians)))


PIPE = Visit("P", 1, 6000, exit=2)
ONE_PIPE = day(street(0, 10, 40), PIPE)


@pytest.mark.parametrize("seed", [*range(6), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(6, 40))])
def test_each_model_finds_and_proves_what_enumeration_does(seed):
    assert_proves(pipe_day(seed))


@pytest.mark.parametrize(("one_way", "minutes"), [(False, 5 + 60 + 10), (True, 35 + 60 + 40)])
def test_a_pipe_is_walked_towards_the_end_depot_if_it_may_be(one_way, minutes):
    problem = day(street(0, 10, 40, 45), replace(PIPE, one_way=one_way), technicians=(Technician("T", 3, 0),))
    assert assert_proves(problem).objective == minutes


def test_a_short_cut_in_the_matrix_is_no_way_to_drive():
    """The drive to A takes 9, though it would take 2 by way of the end depot."""
    problem = day([[0, 900, 100], [900, 0, 100], [100, 100, 0]], Visit("A", 1), technicians=(Technician("T", 0, 2),))
    assert assert_proves(problem).objective == 9 + 1


def test_a_pipe_can_be_the_only_way_to_another_and_one_that_nothing_reaches_is_left_out():
    travel = np.where(np.eye(4), 0, NO_ROAD)
    travel[2, 0] = 100
    pipes = Visit("first", 0, 500, exit=1), Visit("second", 1, 500, exit=2), Visit("far", 3, exit=3)
    plan = assert_proves(day(travel, *pipes))
    assert (plan.objective, [(left.visit, left.reason) for left in plan.unserved]) == (
        11,
        [("far", Reason.UNREACHABLE)],
    )


def test_the_graph_of_a_network_is_as_sparse_as_its_streets():
    assert len(Graph(town(5, 9, 5)).drives.ticks) == 2 * 40


@pytest.mark.parametrize(
    ("problem", "minutes"),
    [
        # Four corners have three streets each, and are two minutes apart.
        (town(3, 12, 2), 12 + 2 * 2),
        # Three samples make two loads, and each takes a trip down the street and back.
        (
            day(
                street(0, 10, 11),
                *(Visit(name, 1, 100, exit=2) for name in "ABC"),
                technicians=town(2, 2, 3).technicians,
            ),
            2 * 22,
        ),
    ],
    ids=["odd cuts", "capacity cuts"],
)
def test_cuts_on_the_sums_reach_the_optimum_with_no_branching(problem, minutes):
    proof = ArcsProof(problem, USUAL, solve(problem, Options(iterations=500)))
    model = TwoIndexModel(problem, proof.graph, [proof.technicians], goal := Cost(problem, proof.best))
    tree = TwoIndexTree(model, SimpleNamespace(cutoff=goal.cutoff(proof.best)), strengthens=True, is_last=False)
    list(tree.explore())
    assert (tree.nodes, tree.root.bound) == (1, pytest.approx(minutes))


def test_a_further_search_brings_the_plan_that_meets_the_bound(monkeypatch):
    problem = town(4, 9, 4)
    solve(problem, Options(iterations=1))
    monkeypatch.setattr(searches, "FIRST_SECONDS", 0)
    found = searches.Searches(problem, Options(), math.inf).plan_if_due()
    assert (found.unserved, check(problem, found)) == ((), [])
    assert searches.Searches(problem, USUAL, math.inf).plan_if_due() is None
    monkeypatch.setattr(searches.Searches, "plan_if_due", lambda _: found)
    steps = ArcsProof(problem, Options(), assemble(problem, {})).run()
    assert next(step.routes for step in steps if not step.unserved) == found.routes


def test_exact_picks_arcs_for_pipes_and_improves_a_poor_start():
    problem = pipe_day(3)
    plan = run.prove(problem, EXACT, assemble(problem, {}), Budget(60))
    assert (plan.optimal, plan.rank, plan.lower_bound) == (True, best_rank(problem), plan.objective)


def test_a_stop_gives_the_bound_so_far():
    problem, bounds = town(7, 9, 12), []
    options = replace(EXACT, seconds=60, iterations=1)
    plan = solve(
        problem,
        options,
        on_progress=lambda progress: bounds.append(progress.lower_bound),
        should_stop=lambda: len(set(bounds)) > 1,
    )
    assert 84 == bounds[0] < plan.lower_bound < plan.objective
    assert (plan.optimal, check(problem, plan)) == (False, [])


def test_the_first_bound_drives_on_from_either_end_of_a_pipe():
    problem = day(street(0, 10, 40), replace(PIPE, location=2, exit=1), Visit("A", 2))
    plan = assert_proves(problem, "listed")
    assert (first_bound(problem, plan), plan.objective) == (60, 10 + 60 + 40)


@pytest.mark.parametrize(
    ("problem", "formulation", "option", "words"),
    [
        (ONE_PIPE, "flow", "formulation", "not support pipes. Use the formulation arcs"),
        (ONE_PIPE, "assignment", "formulation", "not support pipes. Use the formulation arcs"),
        (day(street(0, 1, 2), replace(PIPE, window=Window(5))), None, "method", "not support windows"),
        (day(street(0, 1), Visit("A", 1, window=Window(5))), "arcs", "formulation", "Use the formulation flow"),
        (
            replace(ONE_PIPE, technicians=(Technician("T", shift=Shift(break_=Break(1, 2, 3))),)),
            None,
            "method",
            "break",
        ),
        (day(street(0, 1, 2), replace(PIPE, priority=Priority.URGENT)), None, "method", "with an urgency of 0"),
        (town(11, 9, 1), None, "method", "at most 200 visits, and this day has 220"),
        (town(2, 9, 51), None, "method", "at most 50 technicians, and this day has 51"),
    ],
)
def test_a_refusal_names_the_cause_and_what_would_work(problem, formulation, option, words):
    [refusal] = refusals(problem, replace(EXACT, formulation=formulation))
    assert (refusal.option, words in refusal.message, "the method ils" in refusal.message) == (option, True, True)


def test_the_size_counts_the_arcs_that_are_needed():
    sparse = town(10, 9, 50)
    assert refusals(sparse, EXACT) == []
    [refusal] = refusals(replace(sparse, travel=np.sign(sparse.travel)), EXACT)
    assert "50 technicians and 10,260 arcs make 513,000" in refusal.message


def test_urgent_pipes_are_taken_if_their_wait_costs_nothing():
    problem = day(street(0, 1, 2), replace(PIPE, priority=Priority.URGENT), objective=Objective(urgency=0))
    assert refusals(problem, EXACT) == []

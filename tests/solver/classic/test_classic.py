from dataclasses import replace

import pytest

from solver import Method, Options, Priority, StopKind, UnsupportedError, check, refusals, solve
from solver.classic import run
from solver.classic.entries import INITIALIZATION, LS1, LS2, LS3, LS4, LS5, S1, S2, step
from solver.formats import random_instance
from solver.model.units import COST_PER_MINUTE
from solver.search.encoding import Encoding
from solver.search.state import SearchState
from tests.solver import properties
from tests.solver.generator import MORNING_RULES, PAPER_RULES, random_problem, some_rules
from tests.solver.street import calls, center, day, technician, visit
from tests.support.seeds import seeds

CLASSIC = Options(Method.ILS_CLASSIC, max_iter=30)
SUPPORTED = tuple(rule for rule in MORNING_RULES if rule not in ("priorities", "urgency", "balance"))


def state_with(problem, *routes):
    state = SearchState(Encoding(problem), 1)
    state.start_from([calls(route) for route in routes])
    return state


def after(state, procedure, amount=100):
    """The minutes of the routes once the procedure has run."""
    step(state.day, state.search, procedure, amount, 0)
    return state.status["kept_cost"] / COST_PER_MINUTE


STREET = [visit(name, 10 * at) for at, name in enumerate("ABCDEF", 1)]
PAIR = [technician("T1", capacity=2), technician("T2", capacity=2)]


@pytest.mark.parametrize("neighbourhood", [LS1, LS3, LS5])
def test_a_neighbourhood_within_a_route_removes_a_zigzag(neighbourhood):
    state = state_with(day(*STREET), "A D C B E F")
    assert state.score[1] / COST_PER_MINUTE == 160
    assert after(state, neighbourhood) == 120


def test_full_routes_can_swap_visits_and_cannot_hand_them_over():
    problem = day(*STREET[:2], *STREET[4:], *PAIR)
    assert after(state_with(problem, "A F", "B E"), LS4) == 120 + 100
    assert after(state_with(problem, "A F", "B E"), LS2) == 120 + 40


@pytest.mark.parametrize(("use_all", "total"), [(False, 2 * 30 + 2 * 5), (True, 2 * 20 + 2 * 30 + 4 * 5)])
def test_a_well_changes_route_with_its_key_stops_unless_that_leaves_someone_idle(use_all, total):
    wells = [visit("V", 20, key_center="K"), visit("W", 30, key_center="K")]
    problem = day(center("K", 10, 5), *wells, *PAIR, use_all_technicians=use_all)
    assert after(state_with(problem, "+K V -K", "+K W -K"), LS4) == total


def test_the_start_gives_every_route_a_first_visit():
    state = state_with(day(*STREET, technician("T1"), technician("T2"), technician("T3")), "", "", "")
    after(state, INITIALIZATION)
    assert state.routes["visits"].sum() == 6
    assert state.routes["visits"].min() >= 1


def test_the_first_shake_ends_once_the_cost_has_passed_the_mark():
    problem = random_instance(60, 0, 0, 1, seed=1)
    best = solve(problem, Options(iterations=200))
    state = SearchState(Encoding(problem), 1)
    state.start_from([route.calls for route in best.routes])
    mark = int(1.1 * best.rank.cost)
    three_longest_drives = 3 * problem.travel.max() / 100
    assert 0 < after(state, S1, mark) - mark / COST_PER_MINUTE <= three_longest_drives


def test_the_second_shake_moves_no_more_visits_than_it_removes():
    state = state_with(day(*STREET), "F A E B D C")
    after(state, S2, 1)
    order = [call.id for call in state.best()[0] if call.kind == StopKind.VISIT]
    assert order != list("FAEBDC")
    assert any([one for one in order if one != moved] == list("FAEBDC".replace(moved, "")) for moved in order)


@pytest.mark.parametrize(("beta", "max_iter"), [(1, 3), (2, 3), (2, 10)])
def test_both_phases_run_max_iter_iterations_on_each_of_beta_solutions(beta, max_iter, monkeypatch):
    """A day whose first solution is optimal, with a worse one put beside it in the set."""
    first_phase = run._Run._first_phase

    def with_a_second_solution(self):
        first_phase(self)
        self._insert(replace(self.best_known[0], longest=10**9))

    monkeypatch.setattr(run._Run, "_first_phase", with_a_second_solution)
    solution = solve(day(visit("A", 10)), replace(CLASSIC, beta=beta, max_iter=max_iter))
    assert solution.iterations == max_iter + beta * max_iter


@pytest.mark.parametrize("seed", seeds(20, 5))
def test_the_papers_problem_is_solved_to_the_optimum(seed):
    problem = random_problem(seed, some_rules(seed, PAPER_RULES))
    properties.is_optimal(problem, solve(problem, replace(CLASSIC, max_iter=100, alpha=0.5, seed=seed)))


@pytest.mark.parametrize("seed", range(40))
def test_every_supported_rule_is_kept(seed):
    problem = random_problem(seed, some_rules(seed, SUPPORTED), visits=14, technicians=3)
    solution = solve(problem, replace(CLASSIC, iterations=seed % 4 * 10, seed=seed))
    properties.keeps_the_rules(problem, solution)
    properties.leaves_out_nothing_that_fits(problem, solution)


def test_a_seed_fixes_the_routes():
    problem = random_instance(30, 5, 3, 3, seed=2)
    one, two = (solve(problem, replace(CLASSIC, iterations=20, seed=7)) for _ in range(2))
    assert (one.routes, one.iterations) == (two.routes, 20)


@pytest.mark.parametrize("limits", [{"seconds": 0.05, "max_iter": 10**9}, {"max_iter": 1}])
def test_a_start_that_is_never_feasible_ends_with_visits_unserved(limits):
    problem = day(*STREET, technician(longest=70))
    solution = solve(problem, replace(CLASSIC, **limits))
    assert ([entry.visit for entry in solution.unserved], check(problem, solution)) == (["D", "E", "F"], [])


def test_a_stop_is_heard_and_leaves_a_whole_plan():
    problem = random_instance(40, 5, 3, 3, seed=3)
    solution = solve(problem, replace(CLASSIC, max_iter=10**9), should_stop=lambda: True)
    assert (solution.unserved, check(problem, solution)) == ((), [])


@pytest.mark.parametrize(
    ("problem", "options", "named"),
    [
        (day(visit("A", 10, priority=Priority.LOW)), CLASSIC, "priority"),
        (day(visit("A", 10), balance=1), CLASSIC, "balance"),
        (day(visit("A", 10), technician(planned="A")), CLASSIC, "re-planning"),
        (day(visit("A", 10)), replace(CLASSIC, threads=2), "one thread"),
    ],
)
def test_what_it_cannot_do_is_refused_by_name(problem, options, named):
    assert [named in refusal.message for refusal in refusals(problem, options)] == [True]
    with pytest.raises(UnsupportedError, match=named):
        solve(problem, options)

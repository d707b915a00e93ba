from dataclasses import replace
from functools import cache, partial

import numpy as np
import pytest

from solver import KeyCenter, Options, Problem, Solution, Technician, Visit
from solver.evaluation.assembly import assemble
from solver.exact.first_bound import first_bound
from solver.exact.formulations import FORMULATIONS
from solver.exact.models import full_model, split_model, summed_model
from solver.exact.proof import Proof
from solver.exact.stages import branch, choose_routes
from solver.model.units import COST_PER_MINUTE
from tests.solver import oracle
from tests.solver.exact.proofs import assert_proves
from tests.solver.generator import RULES, random_problem, some_rules

COVERED = tuple(rule for rule in RULES if rule != "underway")
COVERED += ("several_windows", "per_technician", "promises")
FORMULATION = partial(branch, full_model)
LISTING = partial(choose_routes, max_labels=10**6)


@cache
def day(seed, rules, visits, technicians):
    problem = random_problem(seed, rules, visits=visits, technicians=technicians)
    return problem, oracle.best_rank(problem)


@pytest.mark.parametrize("cuts", [False, True], ids=["no cuts", "cuts"])
@pytest.mark.parametrize("inequalities", [False, True], ids=["bare", "inequalities"])
@pytest.mark.parametrize("formulation", FORMULATIONS)
@pytest.mark.slow
def test_each_formulation_finds_the_optimum_by_itself(formulation, inequalities, cuts):
    options = Options(formulation=formulation, inequalities=inequalities, cuts=cuts)
    for seed in range(16):
        problem, best = day(seed, some_rules(seed, COVERED), 3 + seed % 2, 2)
        assert_proves(problem, best, options, near_miss=seed % 4 < 2, stages=[FORMULATION])


@pytest.mark.parametrize("rule", COVERED)
def test_each_rule_is_kept(rule):
    for seed, formulation in enumerate(FORMULATIONS):
        problem, best = day(seed, ("keys", rule), 4, 2)
        assert_proves(problem, best, Options(formulation=formulation), near_miss=True)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(100, 132))
def test_the_default_finds_the_optimum_whichever_model_it_begins_with(seed):
    problem, best = day(seed, some_rules(seed, COVERED), 5, 1 + seed % 3)
    assert_proves(problem, best)
    assert_proves(problem, best, near_miss=True)
    assert_proves(problem, best, near_miss=True, stages=[partial(branch, split_model), FORMULATION])
    assert_proves(problem, best, near_miss=seed % 2, stages=[LISTING])


@pytest.mark.parametrize("formulation", ["flow", "layered"])
@pytest.mark.parametrize("capacity", [1, 2, 3])
def test_routes_that_are_full_keep_the_unit_demand_bounds(formulation, capacity):
    for rules in ((), ("keys",)):
        problem = random_problem(capacity, rules, visits=min(5, 2 * capacity), key_centers=1)
        problem = replace(problem, technicians=tuple(replace(t, capacity=capacity) for t in problem.technicians))
        assert_proves(problem, oracle.best_rank(problem), Options(formulation=formulation, cuts=False), near_miss=True)


@pytest.mark.parametrize("formulation", FORMULATIONS)
def test_stops_that_take_no_time_make_no_loop(formulation):
    visits = (Visit("A", 1), Visit("B", 1), Visit("W", 1, key_center="K"))
    problem = Problem(np.array([[0, 700], [700, 0]], np.int32), visits, (Technician("T"),), (KeyCenter("K", 1),))
    options = Options(formulation=formulation, inequalities=False, cuts=False)
    assert assert_proves(problem, oracle.best_rank(problem), options).total_minutes == 14


@pytest.mark.parametrize("seed", range(12))
def test_ties_lose_no_route_between_the_root_and_the_listing(seed):
    problem = random_problem(seed, ("keys", "durations", "balance", "shared_places"), key_centers=1)
    problem = replace(problem, travel=problem.travel // 1500 * 1500)
    stages = [partial(branch, summed_model, max_nodes=1), LISTING]
    assert_proves(problem, oracle.best_rank(problem), near_miss=True, stages=stages)


@pytest.mark.parametrize("rule", ["windows", "holding_times", "urgency", "capacity", "durations", "depots"])
def test_arcs_and_listed_routes_agree_on_larger_days(rule):
    problem = random_problem(5, ("other_returns", "asymmetric", rule), visits=6)
    proof = Proof(problem, Options(), assemble(problem, {}))
    proof.stages = [LISTING]
    *_, listed = proof.run()
    stages = [partial(branch, summed_model), partial(branch, split_model), FORMULATION]
    assert_proves(problem, listed.rank, near_miss=True, stages=stages)


@pytest.mark.parametrize("seed", range(8))
def test_spare_twins_stay_home_and_needed_ones_do_not(seed):
    problem = random_problem(seed, ("keys", "durations", "non_metric", "balance"), visits=4, technicians=4)
    problem = replace(problem, technicians=tuple(replace(problem.technicians[0], id=name) for name in "ABCD"))
    stages = [partial(branch, summed_model, max_nodes=1), partial(branch, split_model)]
    assert_proves(problem, oracle.best_rank(problem), near_miss=True, stages=stages)


def test_the_first_bound_is_never_above_the_optimum():
    for seed in range(100, 132):
        problem, best = day(seed, some_rules(seed, COVERED), 5, 1 + seed % 3)
        plan = Solution((), (None,) * sum(best[:3]), best._replace(cost=10**12))
        assert first_bound(problem, plan) <= best.cost / COST_PER_MINUTE


@pytest.mark.parametrize("seed", range(200, 216))
def test_a_proof_holds_with_the_break_anywhere_on_a_leg_and_several_windows(seed):
    problem, best = day(seed, ("breaks", "windows", "several_windows", "holding_times", "durations", "urgency"), 4, 2)
    options = Options(formulation=list(FORMULATIONS)[seed % 4])
    assert_proves(problem, best, options, near_miss=True, stages=[FORMULATION])
    assert_proves(problem, best, stages=[LISTING])

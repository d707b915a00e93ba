from functools import cache, partial

import pytest

from solver import Formulation, Options
from solver.exact.models import full_model
from solver.exact.stages import branch
from tests.solver import oracle
from tests.solver.exact.proofs import assert_proves
from tests.solver.generator import RULES, random_problem, some_rules

COVERED = tuple(rule for rule in RULES if rule != "underway")


@cache
def day(seed, rules, visits, technicians):
    problem = random_problem(seed, rules, visits=visits, technicians=technicians)
    return problem, oracle.best_rank(problem)


@pytest.mark.parametrize("cuts", [False, True], ids=["no cuts", "cuts"])
@pytest.mark.parametrize("inequalities", [False, True], ids=["bare", "inequalities"])
@pytest.mark.parametrize("formulation", Formulation)
def test_each_formulation_finds_the_optimum_by_itself(formulation, inequalities, cuts):
    options = Options(formulation=formulation, inequalities=inequalities, cuts=cuts)
    for seed in range(16):
        problem, best = day(seed, some_rules(seed, COVERED), 3 + seed % 2, 2)
        assert_proves(problem, best, options, near_miss=seed % 4 < 2, stages=[partial(branch, full_model)])


@pytest.mark.parametrize("rule", COVERED)
def test_each_rule_is_kept(rule):
    for seed, formulation in enumerate(Formulation):
        problem, best = day(seed, ("keys", rule), 4, 2)
        assert_proves(problem, best, Options(formulation=formulation), near_miss=True)


@pytest.mark.parametrize("seed", range(100, 160))
def test_the_default_models_hand_the_optimum_on_to_each_other(seed):
    problem, best = day(seed, some_rules(seed, COVERED), 5, 1 + seed % 3)
    assert_proves(problem, best)
    assert_proves(problem, best, near_miss=True)

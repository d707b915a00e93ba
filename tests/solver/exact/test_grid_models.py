"""The assignment and the time-indexed model against enumeration."""

from dataclasses import replace

import numpy as np
import pytest

from solver import After, Formulation, Priority, Problem, Role, Shift, Technician, Visit, Window, ticks
from solver.evaluation.assembly import assemble
from tests.solver import oracle_links
from tests.solver.exact.grid_proofs import (
    COSTS,
    COVERED,
    assert_least_cost,
    assert_most_served,
    in_steps_of,
    linked_day,
    steps_of,
)

BOTH = pytest.mark.parametrize("assert_proves", [assert_least_cost, assert_most_served])
PAIR = (Role(), Role())
STAFF = (Technician("T1"), Technician("T2"))


def day(minutes, *visits, staff=STAFF):
    return Problem(np.array(minutes, np.int32) * ticks(1), visits, staff)


def between(start, end):
    return Window(ticks(start), ticks(end))


@BOTH
@pytest.mark.parametrize("rule", COVERED)
def test_each_rule_is_kept_beside_links(assert_proves, rule):
    assert_proves(linked_day(COVERED.index(rule), ("shift_ends", rule), visits=3))


@BOTH
@pytest.mark.parametrize("seed", range(12))
def test_any_mix_of_rules_gives_the_optimum(assert_proves, seed):
    assert_proves(linked_day(seed + 20))


@BOTH
@pytest.mark.parametrize("step_minutes", [12.5, 40, 10_000])
def test_a_long_step_alone_gives_the_same_optimum(assert_proves, step_minutes):
    for seed in range(4):
        problem = linked_day(seed, ("windows", "shift_ends", "depots", "non_metric"), visits=3)
        assert_proves(problem, step_minutes=step_minutes, cuts=False)


@pytest.mark.slow
@BOTH
@pytest.mark.parametrize("seed", range(6))
def test_drives_and_services_that_take_no_time_make_no_loop(assert_proves, seed):
    assert_proves(in_steps_of(linked_day(seed, ("windows", "shared_places", "non_metric")), ticks(15)), cuts=seed % 2)


def test_a_technician_who_is_late_within_a_period_still_has_a_way_on():
    problem = linked_day(165)
    assert assert_least_cost(problem, step_minutes=40, cuts=False).objective == 412.42


@pytest.mark.parametrize("step_minutes", [None, 1000])
def test_routes_that_would_wait_for_each_other_in_a_circle_are_no_plan(step_minutes):
    # The cheap roads lead T1 by A to B, and T2 by B to A. With one period, the model sees no fault in that.
    minutes = [[0, 99, 1, 50], [99, 0, 50, 1], [50, 1, 0, 1], [1, 50, 1, 0]]
    staff = (Technician("T1", 0, 0), Technician("T2", 1, 1))
    problem = day(minutes, Visit("A", 2, ticks(5), crew=PAIR), Visit("B", 3, ticks(5), crew=PAIR), staff=staff)
    plan = assert_least_cost(problem, step_minutes=step_minutes)
    assert plan.routes[0].visits == plan.routes[1].visits
    assert plan.total_minutes == 3 + 101 + 20


@BOTH
@pytest.mark.parametrize("step_minutes", [None, 1000])
def test_a_circle_of_sequences_costs_a_visit(assert_proves, step_minutes):
    # The only roads take T1 from D to A and T2 from B to C, while B follows A and D follows C.
    minutes = np.full((5, 5), 500)
    minutes[0, 1:] = minutes[1:, 0] = minutes[4, 1] = minutes[2, 3] = 10
    np.fill_diagonal(minutes, 0)
    links = {"A": ("T1", None), "B": ("T2", After("A")), "C": ("T2", None), "D": ("T1", After("C"))}
    visits = (
        Visit(n, at, ticks(5), technician=who, after=after) for at, (n, (who, after)) in enumerate(links.items(), 1)
    )
    staff = tuple(replace(someone, shift=Shift(0, ticks(200))) for someone in STAFF)
    plan = assert_proves(day(minutes, *visits, staff=staff), step_minutes=step_minutes)
    assert (len(plan.unserved), plan.served_bound) == (1, 3)


@BOTH
def test_the_way_by_another_visit_counts_where_it_is_the_quicker(assert_proves):
    minutes = [[0, 10, 90], [10, 0, 10], [10, 10, 0]]
    visits = Visit("A", 1, crew=PAIR), Visit("B", 2, window=between(0, 20), crew=PAIR)
    assert assert_proves(day(minutes, *visits)).unserved == ()


def test_the_limit_counts_a_plan_that_gives_up_a_higher_priority_and_the_answer_is_not_that_plan():
    at_nine = {"location": 1, "service": ticks(30), "window": between(60, 60)}
    visits = Visit("tank", crew=PAIR, priority=Priority.URGENT, **at_nine), Visit("A", **at_nine), Visit("B", **at_nine)
    problem = day([[0, 10], [10, 0]], *visits)
    plan = assert_most_served(problem)
    assert ([route.visits for route in plan.routes], plan.served_bound) == ([("tank",), ("tank",)], 2)
    assert assert_least_cost(problem).served_bound is None


@pytest.mark.parametrize("cost", COSTS)
def test_no_cost_changes_the_most_that_can_be_served(cost):
    for seed in range(3):
        problem = linked_day(seed, ("shift_ends", "durations", cost))
        *_, last = steps_of(problem, Formulation.ASSIGNMENT, assemble(problem, {}))
        assert last.served_bound == len(problem.visits) - len(last.unserved) == oracle_links.most_served(problem)

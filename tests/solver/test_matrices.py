"""Travel times that are one-way, break the triangle inequality, or are missing."""

from dataclasses import replace

import numpy as np
import pytest

from solver import NO_ROAD
from tests.solver.street import center, day, left_out, plan, shares, spelled, technician, visit


@pytest.mark.parametrize(("slow", "order"), [((10, 20), "B A"), ((20, 10), "A B")])
def test_a_row_is_where_a_drive_begins(slow, order):
    solution = plan(day(visit("A", 10), visit("B", 20), roads={slow: 30}))
    assert (spelled(solution.routes[0]), solution.total_minutes) == (order, 40)


def test_a_visit_that_is_too_far_alone_is_served_by_way_of_another():
    solution = plan(day(visit("A", 10), visit("B", 20), technician(ends=40), roads={(0, 20): 100}))
    assert spelled(solution.routes[0]) == "A B"


def test_a_shortcut_stays_in_the_route_that_needs_it():
    # T2 starts at A's door and would serve it for nothing, but without A, T1 misses B's window.
    staff = technician("T1"), technician("T2", start=10, end=10)
    problem = day(visit("A", 10), visit("B", 20, closes=20, technician="T1"), *staff, roads={(0, 20): 100})
    assert shares(plan(problem)) == [{"A", "B"}, set()]


def test_a_missing_road_is_driven_around():
    solution = plan(day(visit("A", 10), visit("B", 20), roads={(0, 20): None}))
    assert (spelled(solution.routes[0]), solution.total_minutes) == ("A B", 40)


def test_a_one_way_ring_is_found_though_no_visit_can_be_served_alone():
    closed = dict.fromkeys([(0, 20), (10, 0), (20, 10)])
    assert spelled(plan(day(visit("A", 10), visit("B", 20), roads=closed)).routes[0]) == "A B"


@pytest.mark.parametrize("legs", [[(0, 20), (10, 20)], [(20, 0), (20, 10)]], ids=["no way in", "no way out"])
def test_a_visit_that_is_cut_off_spoils_no_other(legs):
    solution = plan(day(visit("A", 10), visit("B", 20), roads=dict.fromkeys(legs)))
    assert (left_out(solution), solution.total_minutes) == ({"B": "unreachable"}, 20)


def test_a_well_is_unreachable_when_its_center_is():
    solution = plan(day(visit("W", 20, key_center="K"), center("K", 10), roads={(0, 10): None}))
    assert left_out(solution) == {"W": "unreachable"}


def test_a_matrix_with_no_roads_at_all_serves_nothing():
    problem = day(*(visit(f"V{at}", at) for at in range(1, 30)), use_all_technicians=True)
    solution = plan(replace(problem, travel=np.where(problem.travel, NO_ROAD, 0)))
    assert list(left_out(solution).values()) == ["unreachable"] * 29


def test_the_longest_legs_do_not_overflow():
    problem = day(*(visit(f"V{at}", at) for at in range(1, 9)), balance=1000)
    solution = plan(replace(problem, travel=np.where(problem.travel, 10**8, 0)))
    assert (solution.total_minutes, solution.objective) == (9 * 10**6, 1001 * 9 * 10**6)


@pytest.mark.parametrize(
    "stored",
    [
        lambda travel: travel.astype(np.int64),
        lambda travel: travel.astype(np.uint16),
        np.asfortranarray,
        lambda travel: np.frombuffer(travel.tobytes(), np.int32).reshape(travel.shape),
    ],
    ids=["int64", "uint16", "by column", "read-only"],
)
def test_any_array_of_whole_ticks_will_do(stored):
    problem = day(visit("A", 10), visit("B", 20), visit("C", 50), technician(ends=45), roads={(10, 20): 30})
    solution = plan(replace(problem, travel=stored(problem.travel)))
    assert (spelled(solution.routes[0]), left_out(solution)) == ("B A", {"C": "shift"})

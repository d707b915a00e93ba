"""Technicians who are under way, keys in hand, and the plan in force."""

import pytest

from solver import Rule
from tests.solver.street import begins, center, day, left_out, plan, shares, spelled, technician, underway, visit


def test_a_route_goes_on_from_where_and_when_its_technician_is_free():
    solution = plan(day(visit("A", 40, 5), technician(underway=underway(30, 100, work=70))))
    assert begins(solution.routes[0]) == [100, 110, 155]
    assert solution.total_minutes == 10 + 5 + 40


def test_a_technician_under_way_waits_at_the_door():
    assert begins(plan(day(visit("A", 40, opens=200), technician(underway=underway(30, 100)))).routes[0])[0] == 100


def test_a_key_in_hand_is_not_collected_again():
    out = technician(underway=underway(30, 100, keys={"W": "K"}))
    assert spelled(plan(day(visit("W", 20, key_center="K"), center("K", 10), out)).routes[0]) == "W -K"


def test_a_second_pickup_at_a_center_shares_the_return_with_a_key_in_hand():
    out = technician(underway=underway(30, 100, keys={"served": "K"}))
    (route,) = plan(day(visit("W", 20, key_center="K"), center("K", 10), out)).routes
    assert spelled(route) == "+K W -K"
    assert (route.stops[1].keys, sorted(route.stops[3].keys)) == (("W",), ["W", "served"])


def test_with_no_visit_left_the_keys_go_back_in_the_best_order():
    out = technician(underway=underway(40, 100, keys={"W1": "K1", "W3": "K3", "W2": "K2"}))
    solution = plan(day(center("K1", 10), center("K2", 20), center("K3", 30), out))
    assert (spelled(solution.routes[0]), solution.total_minutes) == ("-K3 -K2 -K1", 40)


@pytest.mark.parametrize(("closes", "served"), [(130, [{"W"}, set()]), (129, [set(), set()])])
def test_a_well_whose_key_is_in_hand_is_its_holders_or_nobodys(closes, served):
    staff = technician("T1", underway=underway(50, 100, keys={"W": "K"})), technician("T2", start=20, end=20)
    solution = plan(day(visit("W", 20, key_center="K", closes=closes), center("K", 20), *staff))
    assert shares(solution) == served
    assert spelled(solution.routes[0]).endswith("-K")


def test_the_way_home_may_pass_a_limit_but_no_visit_is_added_to_it():
    late = technician(ends=110, underway=underway(30, 100, keys={"served": "K"}))
    solution = plan(day(visit("A", 20), center("K", 10, closes=115), late))
    assert (spelled(solution.routes[0]), list(left_out(solution))) == ("-K", ["A"])
    assert [(over.rule, over.excess) for over in solution.overruns] == [(Rule.WINDOW, 500), (Rule.SHIFT_END, 2000)]


def test_a_technician_who_is_late_takes_no_work_from_the_others():
    staff = technician("T1", ends=110, underway=underway(30, 100)), technician("T2")
    assert shares(plan(day(visit("A", 20), *staff))) == [set(), {"A"}]


@pytest.mark.parametrize(
    ("limited", "least", "reason"),
    [
        (lambda most: technician(longest=most, underway=underway(30, 100)), 150, "shift"),
        (lambda most: technician(underway=underway(30, 100, due=most)), 150, "holding_time"),
        (lambda most: technician(capacity=most, underway=underway(30, 100, samples=3)), 4, "capacity"),
    ],
    ids=["time since the departure", "samples that will spoil", "samples in the cooler"],
)
def test_what_lies_behind_counts_towards_the_limits(limited, least, reason):
    assert left_out(plan(day(visit("A", 40), limited(least)))) == {}
    assert left_out(plan(day(visit("A", 40), limited(least - 1)))) == {"A": reason}


def test_a_break_that_is_still_owed_is_taken():
    (route,) = plan(day(visit("A", 40), technician(pause=(30, 90, 105), underway=underway(30, 100)))).routes
    assert (spelled(route), begins(route)) == ("break A", [100, 100, 140, 180])


def test_balance_counts_the_work_that_is_done():
    staff = technician("T1", underway=underway(10, 200, work=200)), technician("T2")
    # T1 is at the door, and 30 more minutes on the longest day cost more than T2's trip of 20.
    assert shares(plan(day(visit("A", 10, 30), *staff, balance=1))) == [set(), {"A"}]


def test_use_all_technicians_counts_the_visits_that_are_done():
    staff = technician("T1", underway=underway(0, 100, visits=1)), technician("T2")
    solution = plan(day(visit("A", 10), visit("B", 20), *staff, use_all_technicians=True))
    assert (shares(solution), solution.rank.idle) == ([set(), {"A", "B"}], 0)


def test_an_urgent_visit_goes_to_whoever_is_there_first_and_waits_from_now():
    staff = technician("T1", underway=underway(50, 160)), technician("T2", underway=underway(20, 100))
    solution = plan(day(visit("U", 40, priority="urgent"), *staff, now=90))
    assert shares(solution) == [set(), {"U"}]
    assert solution.objective == 50 + 60 + 3 * (120 - 90)


@pytest.mark.parametrize(("stability", "owner", "objective"), [(19, 0, 40 + 19), (21, 1, 60)])
def test_a_visit_changes_hands_only_to_save_more_than_stability(stability, owner, objective):
    staff = technician("T1", planned="B"), technician("T2", planned="A")
    solution = plan(day(visit("A", 10), visit("B", 20, technician="T1"), *staff, stability=stability))
    assert "A" in solution.routes[owner].visits
    assert solution.objective == objective


@pytest.mark.parametrize(("stability", "total"), [(20, 60), (20.01, 80)])
def test_a_route_keeps_its_order_unless_another_saves_stability(stability, total):
    problem = day(visit("A", 10), visit("B", 20), visit("C", 30), technician(planned="B A C"), stability=stability)
    assert plan(problem).total_minutes == total


def test_no_iterations_keep_the_order_in_force_and_add_what_fits():
    visits = visit("A", 10), visit("B", 20), visit("C", 30), visit("D", 40), visit("new", 50)
    (route,) = plan(day(*visits, technician(planned="C A D B")), iterations=0).routes
    assert [name for name in route.visits if name != "new"] == ["C", "A", "D", "B"]
    assert "new" in route.visits


@pytest.mark.parametrize(
    "stale", ["gone +K W -K A", "A A +K W -K", "W A", "-K W +K A", "+K -K A", "+gone W -gone", "+K +K W -K -K", "K +A"]
)
@pytest.mark.parametrize("iterations", [0, 100])
def test_planned_calls_that_make_no_sense_are_passed_over(stale, iterations):
    problem = day(visit("A", 30), visit("W", 20, key_center="K"), center("K", 10), technician(planned=stale))
    assert shares(plan(problem, iterations)) == [{"A", "W"}]


@pytest.mark.parametrize("iterations", [0, 100])
def test_a_plan_in_force_that_breaks_a_rule_is_mended(iterations):
    staff = technician("T1", planned="A B C"), technician("T2", planned="C")
    problem = day(visit("A", 10, 30), visit("B", 20, closes=20), visit("C", 30, technician="T2"), *staff)
    assert not plan(problem, iterations).unserved


def test_a_broken_route_loses_one_visit_and_not_all_when_there_is_no_time_to_search():
    visits = [visit(f"V{n}", n + 1, 10) for n in range(20)]
    late = technician(ends=240, planned=" ".join(each.id for each in visits), underway=underway(0, 1))
    (route,) = plan(day(*visits, late), iterations=0).routes
    assert route.visits == tuple(f"V{n}" for n in range(19))

"""Each rule alone. Where a rule is a limit, it is tried at the limit and a hundredth of a minute past it."""

from dataclasses import replace

import pytest

from tests.solver.street import begins, center, day, left_out, plan, shares, spelled, technician, visit


def pair(**fields):
    return technician("T1", **fields), technician("T2", **fields)


def test_plain_visits_take_one_trip_and_a_spare_technician_stays_home():
    solution = plan(day(visit("A", 10, 5), visit("B", 30, 5), visit("C", 20, 5), *pair()))
    assert solution.total_minutes == solution.objective == 60 + 15
    assert sorted(len(route.stops) for route in solution.routes) == [0, 5]


def test_a_day_with_no_visits_has_empty_routes():
    solution = plan(day(*pair(), center("K", 10), use_all_technicians=True))
    assert [route.stops for route in solution.routes] == [(), ()]
    assert solution.total_minutes == 0


def test_a_day_with_no_technicians_serves_nothing():
    solution = plan(replace(day(visit("A", 10)), technicians=()))
    assert solution.routes == ()
    assert [entry.describe() for entry in solution.unserved] == ["No technician is available for A."]


def test_visits_at_the_depot_cost_only_their_service():
    assert plan(day(visit("A", 0, 5), visit("B", 0), visit("C", 0, 2))).total_minutes == 7


def test_use_all_technicians_gives_the_second_the_nearest_visit():
    solution = plan(day(visit("A", 10), visit("B", 20), visit("C", 30), *pair(), use_all_technicians=True))
    assert sorted(shares(solution), key=len) == [{"A"}, {"B", "C"}]
    assert solution.total_minutes == 20 + 60


def test_use_all_technicians_with_too_few_visits_leaves_one_idle():
    solution = plan(day(visit("A", 10), *pair(), use_all_technicians=True))
    assert (solution.unserved, solution.rank.idle) == ((), 1)


def test_windows_set_the_order():
    solution = plan(day(visit("A", 10, opens=40, closes=60), visit("B", 30, closes=30), visit("C", 20, opens=70)))
    (route,) = solution.routes
    assert spelled(route) == "B A C"
    assert begins(route) == [0, 30, 50, 70, 90]
    # The 10 minutes of waiting at C are not work.
    assert (solution.total_minutes, route.wait) == (80, 1000)


@pytest.mark.parametrize(("closes", "served"), [(10, True), (9.99, False)])
def test_a_window_bounds_when_service_begins_and_not_when_it_ends(closes, served):
    assert (not plan(day(visit("A", 10, 45, closes=closes))).unserved) == served


def test_a_technician_leaves_late_rather_than_wait_at_the_first_door():
    (route,) = plan(day(visit("A", 10, 5, opens=120), technician(longest=25))).routes
    assert (begins(route), route.wait) == ([110, 120, 135], 0)


@pytest.mark.parametrize("limit", ["ends", "longest"])
@pytest.mark.parametrize(("most", "total"), [(60, 60), (59.99, 30 + 50)])
def test_a_limit_on_the_shift_splits_the_work(limit, most, total):
    assert plan(day(visit("A", 10, 10), visit("B", 20, 10), *pair(**{limit: most}))).total_minutes == total


@pytest.mark.parametrize(("longest", "served"), [(100, 2), (99.99, 1)])
def test_waiting_counts_towards_the_longest_duration(longest, served):
    # Out by 10 at the latest to reach A in time, and back at 110 at the earliest from B.
    problem = day(visit("A", 10, closes=20), visit("B", 10, opens=100), technician(longest=longest))
    assert len(plan(problem).routes[0].visits) == served


def test_times_may_lie_before_the_origin():
    (route,) = plan(day(visit("A", 10, closes=-40), technician(starts=-60, ends=0))).routes
    assert begins(route) == [-60, -50, -40]


def test_the_break_is_taken_where_the_stop_before_it_was_and_is_not_work():
    solution = plan(day(visit("A", 10, 20, closes=10), visit("B", 20, 20), technician(pause=(30, 25, 35))))
    (route,) = solution.routes
    assert spelled(route) == "A break B"
    assert (begins(route), route.stops[2].location) == ([0, 10, 30, 70, 110], 10)
    assert solution.total_minutes == 80


@pytest.mark.parametrize(("latest", "stops"), [(40, "A"), (39.99, "A break")])
def test_a_route_that_is_back_by_the_latest_beginning_takes_no_break(latest, stops):
    assert spelled(plan(day(visit("A", 10, 20, closes=10), technician(pause=(30, 30, latest)))).routes[0]) == stops


def test_a_shift_that_starts_after_the_break_takes_none():
    assert spelled(plan(day(visit("A", 10), technician(starts=60, pause=(30, 30, 60)))).routes[0]) == "A"


@pytest.mark.parametrize(("ends", "served"), [(70, True), (69.99, False)])
def test_the_break_takes_its_time_from_the_shift(ends, served):
    assert (not plan(day(visit("A", 10, 20, closes=10), technician(ends=ends, pause=(30, 30, 35)))).unserved) == served


def test_each_technician_has_their_own_depots():
    solution = plan(day(visit("A", 5), visit("B", 50), technician("T1"), technician("T2", start=60, end=40)))
    assert shares(solution) == [{"A"}, {"B"}]
    assert solution.total_minutes == 10 + 20


def test_an_idle_technician_does_not_drive_between_their_depots():
    solution = plan(day(visit("A", 5), technician("T1"), technician("T2", start=0, end=60)))
    assert (solution.total_minutes, solution.routes[1].stops) == (10, ())


def test_a_visit_needs_all_its_skills_in_one_technician():
    staff = technician("T1", skills={"gas"}), technician("T2", start=60, end=60, skills={"gas", "rope"})
    assert shares(plan(day(visit("A", 10, skills={"gas", "rope"}), *staff))) == [set(), {"A"}]


def test_there_may_be_more_skills_than_bits_in_a_word():
    staff = [technician(f"T{n}", skills={f"skill {n}"}) for n in range(70)]
    visits = [visit(f"V{n}", 10, skills={f"skill {n}"}) for n in range(70)]
    assert shares(plan(day(*visits, *staff))) == [{f"V{n}"} for n in range(70)]


def test_a_pin_holds_though_it_costs_a_trip():
    solution = plan(day(visit("A", 10, technician="T2"), visit("B", 20, technician="T1"), *pair()))
    assert (shares(solution), solution.total_minutes) == ([{"B"}, {"A"}], 60)


@pytest.mark.parametrize(("capacity", "total"), [(5, 40), (4, 20 + 40)])
def test_a_full_cooler_splits_the_work(capacity, total):
    problem = day(visit("A", 10, samples=2), visit("B", 20, samples=3), *pair(capacity=capacity))
    assert plan(problem).total_minutes == total


def test_a_visit_with_no_samples_needs_no_cooler():
    assert shares(plan(day(visit("A", 10, samples=0), technician(capacity=0)))) == [{"A"}]


@pytest.mark.parametrize(("hold", "served"), [(15, True), (14.99, False)])
def test_a_holding_time_runs_from_the_beginning_of_the_visit_to_the_depot(hold, served):
    assert (not plan(day(visit("A", 10, 5, hold=hold))).unserved) == served


def test_a_sample_that_spoils_soon_is_taken_last():
    assert spelled(plan(day(visit("A", 10, 5, hold=15), visit("B", 30, 5))).routes[0]) == "B A"


def test_a_sample_is_taken_late_rather_than_wait_in_the_cooler():
    # B opens at 100, so the route ends at 110. A closes before that, and keeps for 40: from 70 to 80, it is half-way.
    (route,) = plan(day(visit("A", 20, closes=80, hold=40), visit("B", 10, opens=100))).routes
    assert begins(route) == [55, 75, 100, 110]


@pytest.mark.parametrize(("higher", "lower"), [("urgent", "normal"), ("urgent", "low"), ("normal", "low")])
def test_no_number_of_lower_visits_outweighs_a_higher_one(higher, lower):
    cheap = [visit(f"L{n}", 1, 5, priority=lower) for n in range(8)]
    solution = plan(day(*cheap, visit("H", 25, 10, priority=higher), technician(ends=60)))
    assert shares(solution) == [{"H"}]
    assert set(left_out(solution).values()) == {"no_room"}


def test_among_equals_more_visits_beat_fewer_minutes():
    solution = plan(day(visit("big", 1, samples=2), visit("A", 50), visit("B", 60), technician(capacity=2)))
    assert shares(solution) == [{"A", "B"}]


@pytest.mark.parametrize(("urgency", "order", "objective"), [(0.1, "A U", 80 + 0.1 * 50), (3, "U A", 90 + 3 * 30)])
def test_urgency_buys_a_sooner_arrival_with_a_longer_route(urgency, order, objective):
    # U first reaches it 20 minutes sooner, and takes the slow road home from A, which costs 10.
    problem = day(visit("A", 10, 20), visit("U", 30, priority="urgent"), roads={(10, 0): 20}, urgency=urgency)
    solution = plan(problem)
    assert (spelled(solution.routes[0]), solution.objective) == (order, objective)


@pytest.mark.parametrize(("balance", "total", "objective"), [(0.5, 80, 80 + 40), (1, 100, 100 + 50)])
def test_balance_buys_a_shorter_longest_route_with_a_second_trip(balance, total, objective):
    # A second trip costs 20 minutes and takes 30 off the longest route.
    solution = plan(day(visit("A", 10, 30), visit("B", 10, 30), *pair(), balance=balance))
    assert (solution.total_minutes, solution.objective) == (total, objective)

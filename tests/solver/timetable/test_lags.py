"""Two routes of three stops each: 0, 1, 2 and 3, 4, 5. Each stop follows the one before it by 10."""

import pytest

from solver.timetable.lags import CycleError, earliest_times, latest_times, split_by_route

DRIVES = [(0, 1, 10), (1, 2, 10), (3, 4, 10), (4, 5, 10)]
TOGETHER = [(1, 4, 0), (4, 1, 0)]


def test_a_wait_delays_the_rest_of_its_own_route():
    assert split_by_route(earliest_times([0, 0, 0, 0, 25, 0], DRIVES), [3, 3]) == [[0, 10, 20], [0, 25, 35]]


def test_a_delay_crosses_to_a_route_whose_stop_begins_together_with_it():
    assert earliest_times([0, 0, 0, 30, 0, 0], DRIVES + TOGETHER) == [0, 40, 50, 30, 40, 50]


def test_a_most_time_between_two_stops_puts_off_the_first():
    assert earliest_times([0, 0, 100, 0, 0, 0], [*DRIVES, (2, 1, -30)])[:3] == [0, 70, 100]


def test_a_deadline_binds_the_stops_before_it_in_both_routes():
    assert latest_times([99, 99, 99, 99, 99, 50], DRIVES + TOGETHER) == [30, 40, 99, 30, 40, 50]


def test_routes_that_wait_for_each_other_have_no_times():
    with pytest.raises(CycleError):
        earliest_times([0] * 6, [*DRIVES, (2, 4, 0), (5, 1, 0)])

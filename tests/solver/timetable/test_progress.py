"""A route that leaves at 0, serves A from 10 to 15 and B from 40 to 45 after a wait, and is back at 65."""

from dataclasses import replace

import pytest

from solver import StopKind, minutes, ticks
from solver.model.timed_stops import StopState, TimedStop
from solver.timetable.progress import advance, propagate_delays, with_legs
from solver.timetable.routes import time_routes
from solver.timetable.whole_day import WholeDay, timed_stops
from tests.solver.street import calls, day, visit

DAY = day(visit("A", 10, 5, closes=10), visit("B", 20, 5, opens=40))
STOPS = timed_stops(DAY, time_routes(DAY, {"T1": calls("A B")})[0], "lab", "lab")


def begins(stops):
    return [minutes(stop.begin) for stop in stops]


def leaving_a_at(time):
    return STOPS[0], replace(STOPS[1], state=StopState.COMMITTED, departure=ticks(time)), *STOPS[2:]


@pytest.mark.parametrize(("leaves", "expected"), [(30, [0, 10, 40, 65]), (37, [0, 10, 47, 72])])
def test_a_wait_takes_up_a_delay_and_the_rest_moves_later_stops(leaves, expected):
    routes = propagate_delays({"T2": STOPS, "T1": leaving_a_at(leaves), "T3": ()})
    assert (begins(routes["T1"]), routes["T2"], routes["T3"]) == (expected, STOPS, ())


def test_a_delay_moves_no_fixed_stop():
    start, a, b, end = leaving_a_at(37)
    assert begins(propagate_delays({"T1": (start, a, replace(b, state=StopState.DONE), end)})["T1"]) == [0, 10, 40, 65]


@pytest.mark.parametrize(
    ("awaits_reports", "states", "back"),
    [(False, "done done done committed", 65), (True, "done committed planned planned", 85)],
)
def test_the_clock_passes_a_visit_unless_a_report_is_awaited(awaits_reports, states, back):
    stops = advance(WholeDay(DAY, {"lab": 0}), {"T1": STOPS}, ticks(50), awaits_reports=awaits_reports)["T1"]
    assert ([stop.state for stop in stops], begins(stops)[-1]) == (states.split(), back)


@pytest.mark.parametrize(("state", "legs"), [(StopState.PLANNED, [35, 0]), (StopState.DONE, [5, 30])])
def test_a_break_planned_at_a_door_stays_there_when_the_pipe_before_is_given_up(state, legs):
    whole = WholeDay(day(visit("P", 10, exit=40), visit("H", 45)), {"lab": 0})
    stops = [
        TimedStop(StopKind.VISIT, "P", 0, 0, 0, state=StopState.ABORTED),
        TimedStop(StopKind.BREAK, None, 0, 0, 0, travel=ticks(5), state=state),
        TimedStop(StopKind.VISIT, "H", 0, 0, 0),
    ]
    assert [stop.travel for stop in with_legs(whole, stops)[1:]] == [*map(ticks, legs)]

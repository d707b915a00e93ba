"""T1's morning is in `desk.morning`. A delay is neither lost nor counted twice."""

import pytest

from tests.planning.events.desk import ALONE, alert, between, delay, done, morning, only


@pytest.mark.parametrize(
    ("at", "expected"),
    [
        ("07:00", "A 09:05-09:15"),
        ("08:40", "A 09:05-09:15 committed"),
        ("08:45", "A 08:45-09:15 committed"),
        ("08:50", "A 08:45-09:15 committed"),
    ],
    ids=["before the shift", "on the road", "as work begins", "at work"],
)
def test_a_delay_holds_up_what_the_technician_is_doing(at, expected):
    desk = morning(**ALONE).tell(at, delay(20))
    assert desk.sheet()[3] == expected
    assert desk.tell("09:10").sheet()[-1] == "lab 10:20"


def test_a_breakdown_on_the_way_home_is_late_home_and_names_the_sample():
    desk = morning({"A": {"max_hold_minutes": 100}}, **ALONE).tell("09:55", delay(90))
    assert desk.sheet()[-1] == "lab 11:30 committed"
    assert [warning for warning in desk.warnings if "A" in warning and "165" in warning]


@pytest.mark.parametrize(("delays", "begin"), [([20], "11:00"), ([60, 60], "11:00"), ([130, 10], "11:10")])
def test_waiting_absorbs_a_delay(delays, begin):
    desk = only({"X": between("08:15", "08:15"), "B": between("11:00", "11:15")}, **ALONE)
    desk.tell("08:50")
    for minutes in delays:
        desk.tell("08:50", delay(minutes))
    assert desk.sheet()[2].startswith(f"B {begin}")
    assert not desk.reasons


def test_a_stop_that_a_delay_makes_too_late_goes_to_a_colleague():
    desk = only({"B": between("08:40", "08:55")}).tell("08:10", delay(90))
    assert (desk.sheet()[1], desk.sheet("T2")[1]) == ("B 10:10 aborted", "B 08:50-09:00")


def test_a_stop_that_a_delay_makes_too_late_waits_for_its_next_window():
    windows = [{"start": "08:40", "end": "08:55"}, {"start": "11:00", "end": "12:00"}]
    desk = only({"B": {"windows": windows}}, **ALONE).tell("08:10", delay(30))
    assert desk.sheet()[1] == "B 11:00-11:10 committed"


@pytest.mark.parametrize(("minutes", "who"), [(5, "T1"), (120, "T2")])
def test_an_urgent_stop_is_handed_on_only_if_someone_else_is_sooner(minutes, who):
    desk = only({"B": {"priority": "urgent"}}).tell("08:10", delay(minutes))
    assert desk.result.timetable.assignments() == {"B": who}


@pytest.mark.parametrize("tracking", ["clock", "reports"])
def test_a_report_of_what_came_before_a_delay_does_not_undo_it(tracking):
    desk = only({"X": {}, "B": between("08:00", "15:00")}, tracking=tracking, **ALONE).by_hand({"T1": ["X", "B"]})
    desk.tell("08:25", delay(60)).tell("08:30", done("X", "08:25"))
    assert desk.sheet()[2].startswith("B 09:50")


def test_leaving_late_adds_to_a_delay_on_the_road():
    desk = morning(**ALONE).tell("08:42", delay(30)).tell("08:44", done("W", "08:40"))
    assert desk.sheet()[3] == "A 09:20-09:30 committed"


def test_a_report_after_a_delay_is_the_newer_word():
    desk = morning(**ALONE).tell("08:50", delay(60)).tell("09:10", done("A"))
    assert desk.sheet()[4] == "B 09:20-09:30"


def test_a_delayed_technician_is_not_sent_to_an_alert_before_they_can_move():
    desk = only({"X": between("08:15", "08:15"), "B": between("14:00", "15:00")}, **ALONE)
    desk.tell("09:00", delay(45), alert({"id": "Y"}))
    assert desk.sheet()[2:4] == ["B 09:45 aborted", "Y 09:50-10:00"]


def test_after_a_spoilt_sample_is_handed_in_the_dropped_visits_are_planned_again():
    desk = morning({"W": {"max_hold_minutes": 100}}, **ALONE).tell("08:40", delay(90))
    assert desk.reasons == {"B": "holding_time"}
    assert desk.tell("10:55").changes == {"B": (None, "T1")}

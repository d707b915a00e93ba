"""Each limit that a day can pass once it is under way, and the sentence that tells the dispatcher."""

import pytest

from tests.planning.events.desk import Desk, delay, done, door, drop_out, morning, picked_up, street_day


def test_a_visit_that_was_reported_after_its_window_is_warned_of_all_day():
    desk = morning({"W": {"window": {"end": "08:30"}}}, tracking="reports")
    desk.tell("08:50", picked_up("08:40"))
    warning = "T1's earliest arrival at W is 08:50 and the window closes at 08:30 (20 min late)."
    assert warning in desk.tell("09:00", done("W")).warnings
    assert warning in desk.tell("12:00").warnings


def test_a_sample_more_than_the_cooler_holds_is_warned_of():
    body = street_day(technicians=[{"id": "T1", "capacity": 1}, {"id": "T2"}], tracking="reports")
    desk = Desk(body, planned=False).by_hand({"T1": ["A"], "T2": ["W", "B"]})
    assert "T1 carries 2 samples and has room for 1." in desk.tell("09:00", done("A", "08:40"), done("B")).warnings


@pytest.mark.parametrize(
    ("visits", "shift", "warning"),
    [
        ({}, {"max_minutes": 130}, "T1's route takes 150 min and may take 130 (max_minutes)."),
        ({}, {"end": "10:10"}, "T1 is back at 10:30 and the shift ends at 10:10 (20 min late)."),
        ({"B": {"max_hold_minutes": 60}}, {}, "T1 holds the sample of B for 85 min and it keeps for 60."),
    ],
)
def test_a_delay_at_the_last_visit_is_warned_of_by_the_limit_that_it_passes(visits, shift, warning):
    assert morning(visits, shift=shift).tell("09:10", delay(30)).warnings == [warning]


def test_a_way_back_with_no_road_is_warned_of():
    body = street_day(technicians=1)
    names, minutes = body["travel"]["ids"], body["travel"]["minutes"]
    minutes[names.index("A")][names.index("K")] = None
    desk = Desk(body, planned=False).by_hand({"T1": ["W", "A", "B"]})
    assert desk.tell("08:50", door("B")).warnings == ["On the way back, there is no road from T1's position to K."]


def test_the_sample_that_spoils_first_is_one_of_those_listed_in_the_van():
    desk = morning({"W": {"samples": 0, "max_hold_minutes": 100}, "A": {"max_hold_minutes": 200}})
    assert desk.tell("08:56", drop_out()).warnings[-1].endswith("has the samples of W, A. That of W keeps until 10:05.")

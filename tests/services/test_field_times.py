"""When a technician's token may report, and what time a report then has."""

from datetime import timedelta

import pytest

from app.core.errors import ForbiddenError, InvalidError
from tests.planning.events.desk import done, door, picked_up, pin
from tests.services.stored_desk import phone, stored_morning

pytestmark = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@pytest.fixture
def desk(database):
    return stored_morning()


@pytest.fixture
def report(desk, monkeypatch):
    """Sends T1's events with no `at`, at that time on the wall."""

    def report(wall, *events, days_later=0):
        moment = desk.day.clock.moment(desk.day.clock.read(wall)) + timedelta(days_later)
        monkeypatch.setattr("app.services.events.now", lambda: moment)
        return desk.tell(None, *events, caller=phone("T1"))

    return report


def test_a_report_with_no_time_means_now_so_the_stops_after_it_are_open_again(report):
    desk = report("09:20", done("W"))
    assert desk.sheet()[2:5] == ["W 08:25-09:20 done", "A 09:30-09:40", "B 09:50-10:00"]


def test_a_report_on_tomorrows_day_is_refused(desk, report):
    for wall, days in (("14:00", -1), ("05:59", 0)):
        with pytest.raises(InvalidError, match="over two hours before T1's shift"):
            report(wall, done("W"), days_later=days)
    assert report("06:00", picked_up()).sheet()[2] == "W 08:10-08:20"


def test_reports_long_after_the_shift_need_their_times_and_move_the_clock_only_that_far(desk, report):
    with pytest.raises(InvalidError, match="each report must give its `time`"):
        report("04:01", done("W", "08:40"), done("A"), days_later=1)
    with pytest.raises(InvalidError, match=r"events\[0\].time: is 01:00, far from T1's shift"):
        report("04:01", done("W", "01:00"), days_later=1)
    report("09:00", done("W", "08:40"), done("A", "09:00"), days_later=400)
    assert desk.day.clock.words(desk.state.now) == "09:00"
    assert desk.sheet()[4] == "B 09:10-09:20"


def test_a_phone_whose_clock_is_a_little_ahead_is_believed(report):
    assert report("08:36", done("W", "08:38")).sheet()[2] == "W 08:25-08:36 done"
    with pytest.raises(InvalidError, match="still to come"):
        report("08:50", done("A", "08:53"))


def test_a_visit_that_was_moved_while_the_phone_had_no_signal_can_still_be_reported(desk, report):
    desk.tell("08:05", pin("W", "T1"), pin("A", "T2"), pin("B", "T1")).tell("08:06")
    with pytest.raises(ForbiddenError):
        report("08:10", door("A"))
    assert report("08:10", done("A")).changes["A"] == ("T2", "T1")


def test_the_present_is_no_slip_though_no_shift_has_begun(desk, monkeypatch):
    monkeypatch.setattr("app.services.events.now", lambda: desk.day.clock.moment(desk.day.clock.read("07:30")))
    assert desk.tell("07:29").warnings == desk.tell(None).warnings == []
    assert "outside every shift" in desk.tell("07:45").warnings[0]

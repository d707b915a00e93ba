"""Night shifts, and the days on which the clocks change."""

import pytest

from tests.support.days import plan, read, reasons, stop_at, street

NIGHT = {"start": "22:00", "end": "06:00"}


def stamps(*moments):
    return [moment and f"{moment:%d %H:%M}" for moment in moments]


@pytest.mark.parametrize(
    ("shift", "window", "expected"),
    [
        (NIGHT, {"start": "23:00", "end": "01:00"}, ["01 23:00", "02 01:00"]),
        (NIGHT, {"start": "02:00", "end": "03:00"}, ["02 02:00", "02 03:00"]),
        (NIGHT, {"end": "03:00"}, [None, "02 03:00"]),
        (NIGHT, {"start": "18:00"}, ["01 18:00", None]),
        (NIGHT, {"start": "09:00", "end": "17:00"}, ["01 09:00", "01 17:00"]),
        (NIGHT, {"end": "2027-03-01T03:00Z"}, [None, "01 03:00"]),
        ({"start": "22:00"}, {"end": "03:00"}, [None, "02 03:00"]),
        ({"start": "08:00"}, {"start": "05:00", "end": "06:00"}, ["01 05:00", "01 06:00"]),
        ({"end": "2027-03-04T00:00Z"}, {"end": "06:00"}, [None, "02 06:00"]),
        ({"end": "2027-03-04T00:00Z"}, {"start": "06:00"}, ["01 06:00", None]),
    ],
)
def test_a_window_is_on_the_days_date_unless_only_the_night_can_be_meant(shift, window, expected):
    resolved = read(street({"window": window}, shift=shift)).day.visits[0].window
    assert stamps(resolved.start, resolved.end) == expected


def test_a_night_shift_takes_its_break_after_midnight():
    shift = {
        "start": "23:00",
        "end": "03:00",
        "break": {"minutes": 30, "earliest": "00:00", "latest": "00:15"},
    }
    night = plan(street({"window": {"end": "23:40"}}, shift=shift, technicians=1))
    assert not night["unserved"]
    assert "2027-03-02T00:00:00Z" <= stop_at(night, "break")["begin"] <= "2027-03-02T00:15:00Z"


@pytest.mark.parametrize(
    ("date", "left_out"), [("2027-03-27", {"H": "shift"}), ("2027-06-01", {"H": "shift"}), ("2027-10-30", {})]
)
def test_a_shift_is_as_long_as_the_night_really_is(date, left_out):
    """An hour of driving and eight of service fit only in the night that has nine hours."""
    day = street(visits=[{"id": "H", "service_minutes": 480}], shift=NIGHT, date=date, timezone="Europe/Berlin")
    assert reasons(plan(day)) == left_out


def test_each_time_has_the_offset_of_its_moment():
    visits = [{"id": "H", "service_minutes": 60}]
    day = plan(street(visits=visits, shift={"start": "01:00"}, date="2027-03-28", timezone="Europe/Berlin"))
    visit = stop_at(day, "H")
    assert (visit["begin"], visit["departure"]) == ("2027-03-28T01:30:00+01:00", "2027-03-28T03:30:00+02:00")
    assert day["total_minutes"] == 120

from datetime import date
from zoneinfo import ZoneInfo

import pytest

from app.core.clock import DayClock
from solver import ticks

TEHRAN = DayClock(date(2027, 3, 1), ZoneInfo("Asia/Tehran"))
SPRING = DayClock(date(2027, 3, 28), ZoneInfo("Europe/Berlin"))
AUTUMN = DayClock(date(2027, 10, 31), ZoneInfo("Europe/Berlin"))


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("8:30", 510),
        (" 08:30 ", 510),
        ("08:30:15", 510.25),
        ("۰۸:۳۰", 510),
        ("24:00", 1440),
        ("1:30 PM", 810),
        ("1:30\u202fp.m.", 810),
        ("1pm", 780),
        ("12:15 AM", 15),
        ("12:15 pm", 735),
        ("2027-03-01T08:30:00+03:30", 510),
        ("2027-03-01t05:00:00z", 510),
        ("2027-03-01 08:30", 510),
        ("2027-02-28T23:00:00+03:30", -60),
    ],
)
def test_reads_clock_times_and_timestamps(text, minutes):
    assert TEHRAN.read(text) == ticks(minutes)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "8",
        "830",
        "8:60",
        "24:01",
        "13:30 am",
        "0:30 pm",
        "1:75 pm",
        "2027-03-01",
        "2027-02-30T08:00Z",
        "0001-01-01T00:00+14:00",
    ],
)
def test_refuses_what_is_no_time_of_this_day(text):
    with pytest.raises(ValueError, match=r"time|days from"):
        TEHRAN.read(text)


def test_every_second_comes_back_as_it_was_written():
    for second in range(60):
        assert TEHRAN.moment(TEHRAN.read(f"08:30:{second:02}")).isoformat() == f"2027-03-01T08:30:{second:02}+03:30"


def test_time_is_elapsed_time_across_a_daylight_saving_change():
    assert (SPRING.read("08:00"), AUTUMN.read("08:00")) == (ticks(7 * 60), ticks(9 * 60))


def test_a_skipped_time_is_read_by_the_old_offset_and_a_repeated_one_is_the_first():
    assert SPRING.moment(SPRING.read("02:30")).isoformat() == "2027-03-28T03:30:00+02:00"
    assert AUTUMN.moment(AUTUMN.read("02:30")).isoformat() == "2027-10-31T02:30:00+02:00"
    assert AUTUMN.moment(AUTUMN.read("02:30") + ticks(60)).isoformat() == "2027-10-31T02:30:00+01:00"


def test_words_give_seconds_and_the_date_only_where_they_matter():
    said = [TEHRAN.words(ticks(minutes)) for minutes in (582, 582.5, 1500)]
    assert said == ["09:42", "09:42:30", "01:00 on 2027-03-02"]

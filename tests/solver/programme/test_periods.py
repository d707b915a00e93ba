"""The periods in which visits are owed, across month ends, leap days, week starts and holidays."""

from datetime import date, timedelta

import pytest

from solver import Calendar, Every, Frequency, Period
from tests.solver.programme.march import dates, on, period, weekdays

SATURDAY, SUNDAY = 5, 6


def span(first, last):
    return Period(date.fromisoformat(first), date.fromisoformat(last))


def daily(first, last, **fields):
    start, end = span(first, last)
    return Calendar(tuple(start + timedelta(count) for count in range((end - start).days + 1)), **fields)


@pytest.mark.parametrize(
    ("every", "day", "first", "last"),
    [
        (Every.MONTH, "2027-02-28", "2027-02-01", "2027-02-28"),
        (Every.MONTH, "2028-02-29", "2028-02-01", "2028-02-29"),
        (Every.MONTH, "2100-02-01", "2100-02-01", "2100-02-28"),
        (Every.MONTH, "2027-12-31", "2027-12-01", "2027-12-31"),
        (Every.QUARTER, "2028-03-31", "2028-01-01", "2028-03-31"),
        (Every.QUARTER, "2027-10-01", "2027-10-01", "2027-12-31"),
        (Every.YEAR, "2028-02-29", "2028-01-01", "2028-12-31"),
        (Every.WEEK, "2028-02-29", "2028-02-28", "2028-03-05"),
        (Every.WEEK, "2028-01-02", "2027-12-27", "2028-01-02"),
        (Every.DAY, "2028-02-29", "2028-02-29", "2028-02-29"),
    ],
)
def test_a_period_is_the_calendars_own(every, day, first, last):
    assert daily(day, day).period_of(every, date.fromisoformat(day)) == span(first, last)


@pytest.mark.parametrize(
    ("week_starts", "weeks"),
    [(0, [(1, 7), (8, 14), (15, 21)]), (SUNDAY, [(0, 6), (7, 13), (14, 20)]), (SATURDAY, [(-1, 5), (6, 12), (13, 19)])],
)
def test_weeks_begin_on_the_day_that_is_asked_for(week_starts, weeks):
    calendar = daily("2027-03-01", "2027-03-21", week_starts=week_starts)
    assert calendar.periods(Every.WEEK) == tuple(period(*week) for week in weeks)


@pytest.mark.parametrize(
    ("every", "first", "last", "count"),
    [
        (Every.MONTH, "2027-02-15", "2027-02-28", 1),
        (Every.MONTH, "2028-02-16", "2028-02-29", 0),
        (Every.MONTH, "2028-02-15", "2028-02-29", 1),
        (Every.MONTH, "2027-03-16", "2027-04-15", 2),
        (Every.MONTH, "2027-03-17", "2027-04-14", 0),
        (Every.WEEK, "2027-03-04", "2027-03-11", 2),
        (Every.WEEK, "2027-03-05", "2027-03-10", 0),
        (Every.YEAR, "2028-01-01", "2028-07-01", 1),
        (Every.YEAR, "2027-01-01", "2027-07-01", 0),
        (Every.QUARTER, "2027-12-01", "2028-11-30", 4),
        (None, "2027-03-01", "2027-03-01", 1),
    ],
)
def test_a_period_with_less_than_half_of_its_days_owes_nothing(every, first, last, count):
    assert list(Frequency(1, every).owed(daily(first, last)).values()) == [1] * count


def test_a_holiday_owes_no_daily_visit_and_a_week_off_still_owes_its_weekly_one():
    calendar = weekdays(1, 14, but=[3, 8, 9, 10, 11, 12])
    assert calendar.periods(Every.DAY) == tuple(period(number, number) for number in (1, 2, 4, 5))
    assert calendar.periods(Every.WEEK) == (period(1, 7), period(8, 14))
    assert calendar.worked(period(8, 14)) == ()


@pytest.mark.parametrize(
    ("frequency", "least"),
    [
        (Frequency(1, Every.DAY), 1),
        (Frequency(1, Every.WEEK), 3),
        (Frequency(5, Every.WEEK), 1),
        (Frequency(2, Every.MONTH), 7),
        (Frequency(1, Every.QUARTER), 45),
        (Frequency(2), 7),
        (Frequency(2, Every.MONTH, min_gap_days=0), 1),
        (Frequency(2, Every.MONTH, max_gap_days=5), 5),
        (Frequency(2, Every.QUARTER, max_gap_days=25, same_weekday=True), 21),
        (Frequency(patterns=(dates(1, 2),)), 1),
    ],
)
def test_the_least_gap_is_half_the_even_spacing_and_gives_way_to_the_most(frequency, least):
    assert frequency.least_gap(weekdays()) == least


def test_a_calendar_spans_a_leap_year_and_no_more():
    assert len(daily("2028-01-01", "2028-12-31").periods(Every.DAY)) == 366
    with pytest.raises(ValueError, match="at most 366 days, not 367"):
        daily("2028-01-01", "2029-01-01")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"dates": ()}, "at least one date"),
        ({"dates": (on(2), on(1))}, "in order"),
        ({"dates": (on(1), on(1))}, "each once"),
        ({"dates": (on(1),), "first": on(2)}, "between its first and its last"),
        ({"dates": (on(1),), "week_starts": 7}, "from 0 to 6"),
    ],
)
def test_a_calendar_that_makes_no_sense_is_refused(fields, message):
    with pytest.raises(ValueError, match=message):
        Calendar(**fields)

"""The dates of a programme, and the calendar periods in which visits are owed."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

MAX_DAYS = 366


class Every(StrEnum):
    """A kind of calendar period."""

    DAY = "day"
    WEEK = "week"
    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"


_NOMINAL_DAYS = {Every.DAY: 1, Every.WEEK: 7, Every.MONTH: 30, Every.QUARTER: 90, Every.YEAR: 365}
_MONTHS = {Every.MONTH: 1, Every.QUARTER: 3, Every.YEAR: 12}


class Period(NamedTuple):
    """From its first date to its last, both included."""

    start: date
    end: date

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    def holds(self, day: date) -> bool:
        return self.start <= day <= self.end

    def shared_with(self, other: "Period") -> "Period":
        """It has no `days` above 0 if the two do not meet."""
        return Period(max(self.start, other.start), min(self.end, other.end))


def between(dates: Sequence[date], period: Period) -> Sequence[date]:
    """Those of the dates, which are in order, that the period holds."""
    return dates[bisect_left(dates, period.start) : bisect_right(dates, period.end)]


@dataclass(frozen=True)
class Calendar:
    """When a programme is worked. Raises ValueError if it makes no sense.

    Attributes:
        dates: Those that are worked, in order.
        first: Where the programme begins, if that is before the first of them.
        last: Where it ends, if that is after the last. It spans at most 366 days.
        week_starts: The first day of a week: 0 for Monday, up to 6 for Sunday.
    """

    dates: tuple[date, ...]
    first: date | None = None
    last: date | None = None
    week_starts: int = 0

    def __post_init__(self) -> None:
        if not self.dates or any(later <= day for day, later in pairwise(self.dates)):
            raise ValueError("a calendar needs at least one date, and its dates in order, each once")
        if not (self.span.holds(self.dates[0]) and self.span.holds(self.dates[-1])):
            raise ValueError("a calendar's dates must lie between its first and its last")
        if self.span.days > MAX_DAYS:
            raise ValueError(f"a calendar may span at most {MAX_DAYS} days, not {self.span.days}")
        if self.week_starts not in range(7):
            raise ValueError("week_starts must be from 0 to 6")

    @property
    def span(self) -> Period:
        return Period(self.first or self.dates[0], self.last or self.dates[-1])

    def period_of(self, every: Every | None, day: date) -> Period:
        """The whole calendar period, also where it reaches beyond the programme. With None, the programme."""
        if every is None:
            return self.span
        if every == Every.DAY:
            return Period(day, day)
        if every == Every.WEEK:
            start = day - timedelta((day.weekday() - self.week_starts) % 7)
            return Period(start, start + timedelta(6))
        first = (day.month - 1) // _MONTHS[every] * _MONTHS[every]
        years, month = divmod(first + _MONTHS[every], 12)
        return Period(date(day.year, first + 1, 1), date(day.year + years, month + 1, 1) - timedelta(1))

    def periods(self, every: Every | None) -> tuple[Period, ...]:
        """Those in which visits are owed: at least half of their days are in the programme. A day must be worked."""
        return self._periods[every]

    @cached_property
    def _periods(self) -> dict[Every | None, tuple[Period, ...]]:
        found, days = {}, [self.span.start + timedelta(count) for count in range(self.span.days)]
        for every in (*Every, None):
            met = dict.fromkeys(self.period_of(every, day) for day in (self.dates if every == Every.DAY else days))
            found[every] = tuple(each for each in met if 2 * each.shared_with(self.span).days >= each.days)
        return found

    def worked(self, period: Period) -> tuple[date, ...]:
        return tuple(between(self.dates, period))

    def nominal_days(self, every: Every | None) -> int:
        """The length by which visits are spaced evenly."""
        return self.span.days if every is None else _NOMINAL_DAYS[every]

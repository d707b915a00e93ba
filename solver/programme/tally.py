"""The dates that each visit has in a schedule, held against what is owed."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from solver.model.frequencies import Quota
from solver.model.periods import Period, between
from solver.model.programme import Programme, dates_by_visit
from solver.model.schedule import ScheduledDay
from solver.programme.quotas import Quotas


class Shortfall(NamedTuple):
    # Of a visit or a quota.
    id: str
    period: Period
    required: int
    missing: int


class Tally:
    """Every list of dates is in order. Settled dates are among them, and repeats are not."""

    def __init__(self, programme: Programme, days: Mapping[date, ScheduledDay]) -> None:
        self.programme, self.calendar, self.days = programme, programme.calendar, days
        self.quotas = Quotas(programme)
        routine = {day: scheduled.routine for day, scheduled in days.items()}
        undrawn = {day: [name for name in names if name not in days[day].drawn] for day, names in routine.items()}
        self.dates = dates_by_visit({**programme.settled, **routine})
        # Without those drawn for a quota. A settled date does not tell which they were.
        self.own = dates_by_visit({**programme.settled, **undrawn})
        self._pool_dates: dict[str, list[date]] = {}
        self._week_limits: dict[str, dict[Period, int]] = {}

    def is_open(self, day: date) -> bool:
        return day in self.days

    def open_dates(self, period: Period) -> Sequence[date]:
        return between(self.programme.open_dates, period)

    def has_begun(self, period: Period) -> bool:
        """Whether any of its dates is settled."""
        return len(self.open_dates(period)) < len(self.calendar.worked(period))

    def owed(self, visit: str) -> dict[Period, int]:
        return self.programme.frequency(visit).owed(self.calendar, self.own.get(visit, ()))

    def pool_dates(self, quota: Quota) -> list[date]:
        """A date for each visit to its pool."""
        if quota.id not in self._pool_dates:
            self._pool_dates[quota.id] = sorted(day for name in quota.visits for day in self.dates.get(name, ()))
        return self._pool_dates[quota.id]

    def week_limits(self, quota: Quota) -> dict[Period, int]:
        if quota.id not in self._week_limits:
            self._week_limits[quota.id] = self.quotas.week_limits(quota)
        return self._week_limits[quota.id]

    def may_make_up(self, visit: str, period: Period) -> bool:
        """Whether the visit may leave its weekday or its pattern in the period."""
        return visit in self.missed or self.has_begun(period)

    @cached_property
    def missed(self) -> set[str]:
        """The visits that the schedule before had on a settled date, and that were not made on it."""
        settled = {day: set(names) for day, names in self.programme.settled.items()}
        in_force = self.programme.dates_in_force.items() if settled else ()
        return {name for name, days in in_force for day in days if day in settled and name not in settled[day]}

    def visit_shortfalls(self) -> Iterator[Shortfall]:
        for visit in self.programme.problem.visits:
            yield from _shortfalls(visit.id, self.owed(visit.id), self.dates.get(visit.id, ()))

    def quota_shortfalls(self) -> Iterator[Shortfall]:
        for quota in self.programme.quotas:
            yield from _shortfalls(quota.id, quota.owed(self.calendar), self.pool_dates(quota))


def _shortfalls(name: str, owed: Mapping[Period, int], dates: Sequence[date]) -> Iterator[Shortfall]:
    for period, required in owed.items():
        if (missing := required - len(between(dates, period))) > 0:
            yield Shortfall(name, period, required, missing)

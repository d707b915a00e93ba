"""Schedules a made-up city as a planner would without the search: first the dates, then each date's routes.

It knows the frequencies of `city_programme` alone, for up to one whole turn of the quotas.
"""

import time
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple, TypeVar

import solver
from solver import Every, Options, Period, Programme, Schedule, ScheduledDay
from solver.programme.assembly import schedule_of
from solver.programme.days import day_problem

K = TypeVar("K")

# What a visit takes beside its service, when the work is shared out.
_DRIVE = solver.ticks(12)
_SECOND_TRY = 300


class Orders(NamedTuple):
    """Of all visits. Those that are close in the first share a week, and then those close in the second a date."""

    weeks: Sequence[str]
    dates: Sequence[str]


def dates_first(programme: Programme, orders: Orders, options: Options) -> Schedule:
    """The dates share `options.seconds` equally. What a date has no room for is left unscheduled."""
    deadline = time.perf_counter() + (options.seconds or 0)
    dealt, days = _Dealer(programme, orders).deal(), {}
    quota_of = {name: quota.id for quota in programme.quotas for name in quota.visits}
    for count, (day, names) in enumerate(dealt.items()):
        seconds = max((deadline - time.perf_counter()) / (len(dealt) - count), 0.001)
        problem = day_problem(programme, day, names)
        solution = solver.solve(problem, Options(seconds=seconds, seed=options.seed))
        # The time may have run out before all were placed. Only after a second try is a visit given up.
        while solution.unserved:
            solution = solver.solve(problem, Options(iterations=_SECOND_TRY, seed=options.seed))
            left = {each.visit for each in solution.unserved}
            names = [name for name in names if name not in left]
            problem = day_problem(programme, day, names)
        days[day] = ScheduledDay(problem, solution, {name: quota_of[name] for name in names if name in quota_of})
    return schedule_of(programme, days)


class _Dealer:
    def __init__(self, programme: Programme, orders: Orders) -> None:
        self.programme, self.calendar = programme, programme.calendar
        self.place, self.place_in_week = ({name: index for index, name in enumerate(order)} for order in orders)
        self.staff = {
            day: len(programme.problem.technicians) - len(programme.absent(day)) for day in self.calendar.dates
        }
        self.dealt: dict[date, list[str]] = {day: [] for day in self.calendar.dates}

    def deal(self) -> dict[date, list[str]]:
        self._deal_weekly()
        for count, month in enumerate(self.calendar.periods(Every.MONTH)):
            self._deal_month(month, count)
        return self.dealt

    def _owed(self, every: Every) -> list[str]:
        return [name for name in self.place if self.programme.frequency(name).every == every]

    def _staffed(self, period: Period) -> list[date]:
        return [day for day in self.calendar.worked(period) if self.staff[day]]

    def _work(self, name: str) -> float:
        return self.programme.problem.visit[name].service + _DRIVE

    def _deal_weekly(self) -> None:
        """Each on its weekday or, if that is not worked, on the nearest date."""
        starts = self.calendar.week_starts
        offsets = {day: (day.weekday() - starts) % 7 for day in self.calendar.dates}
        # A weekday binds also on a date on which everybody is away.
        usable = set(offsets.values()) - {offset for day, offset in offsets.items() if not self.staff[day]}
        weekdays = dict.fromkeys(sorted(usable), 1.0)
        for offset, names in _cut(self._owed(Every.WEEK), weekdays):
            for week in self.calendar.periods(Every.WEEK):
                apart = {day: abs((day - week.start).days - offset) for day in self._staffed(week)}
                self.dealt[min(apart, key=apart.__getitem__)] += names

    def _deal_month(self, month: Period, count: int) -> None:
        """Each week gets its share of the monthly sites and of every quota, and each date a stretch of those."""
        by_week = groupby(self._staffed(month), lambda day: self.calendar.period_of(Every.WEEK, day))
        weeks = {tuple(days): list[str]() for _, days in by_week}
        shares = {days: sum(self.staff[day] for day in days) for days in weeks}
        groups, again = [self._owed(Every.MONTH)], []
        for quota in self.programme.quotas:
            pool = sorted(quota.visits, key=self.place.__getitem__)
            groups.append(pool[count * quota.times : (count + 1) * quota.times])
            # A pool that does not divide by its quota begins its second turn.
            again.append((set(pool), pool[: quota.times - len(groups[-1])]))
        for group in groups:
            for days, names in _cut(group, shares):
                weeks[days] += names
        for days, names in weeks.items():
            self._deal_week(days, sorted(names, key=self.place_in_week.__getitem__))
        for members, names in again:
            self.dealt[max(day for day in self._staffed(month) if not members.isdisjoint(self.dealt[day]))] += names

    def _deal_week(self, days: Sequence[date], names: list[str]) -> None:
        fixed = {day: sum(map(self._work, self.dealt[day])) for day in days}
        each = (sum(map(self._work, names)) + sum(fixed.values())) / sum(self.staff[day] for day in days)
        for day, own in _cut(names, {day: max(0, each * self.staff[day] - fixed[day]) for day in days}, self._work):
            self.dealt[day] += own
        # Each of a made-up city's visits has one sample. The neighbouring dates take what the laboratory cannot.
        for day, other in (*pairwise(days), *pairwise(reversed(days))):
            while len(self.dealt[day]) > self.programme.lab_capacity:
                self.dealt[other].append(self.dealt[day].pop())


def _cut(
    names: Sequence[str], shares: Mapping[K, float], weight: Callable[[str], float] = lambda _: 1
) -> Iterator[tuple[K, list[str]]]:
    """Stretches of the names, whose weights are in the proportion of the shares."""
    weights = list(map(weight, names))
    middles = [end - own / 2 for end, own in zip(accumulate(weights), weights, strict=True)]
    start = 0
    for key, reached in zip(shares, accumulate(shares.values()), strict=True):
        end = bisect_right(middles, sum(weights) * reached / (sum(shares.values()) or 1))
        yield key, list(names[start:end])
        start = end

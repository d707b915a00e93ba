"""What a quota asks for: how many visits are drawn for it, who takes turns, and the most that a week may have."""

from collections import Counter
from collections.abc import Container, Iterable
from datetime import date
from functools import cached_property

from solver.model.frequencies import Frequency, Quota
from solver.model.periods import Every, Period, between
from solver.model.programme import Programme
from solver.programme.alone import Alone

# Bounds the time that it takes to tell which members can be served.
_MOST_TRIPS = 2000


class Quotas:
    def __init__(self, programme: Programme) -> None:
        self.programme, self.calendar = programme, programme.calendar
        self._alone = Alone(programme, _MOST_TRIPS)
        self._owed: dict[str, dict[Period, int]] = {}
        owes = {name for name in programme.problem.visit if programme.frequency(name).is_owed}
        self._owing = {quota.id: [name for name in quota.visits if name in owes] for quota in programme.quotas}
        self._pools = {quota.id: frozenset(quota.visits) for quota in programme.quotas}

    def in_turn(self, quota: Quota, servable: Container[str]) -> list[str]:
        """The visits that are drawn in turn: those that owe nothing themselves or, with none such, all."""
        able = [name for name in quota.visits if name in servable]
        return [name for name in able if not self.programme.frequency(name).is_owed] or able

    @cached_property
    def draws(self) -> dict[str, dict[Period, int]]:
        """By quota, how many are drawn on open dates, beyond what its pool is sure to get otherwise."""
        found: dict[str, dict[Period, int]] = {}
        for quota in sorted(self.programme.quotas, key=lambda quota: len(quota.visits)):
            inner = [draws for name, draws in found.items() if self._pools[name] <= self._pools[quota.id]]
            found[quota.id] = {}
            for period, times in quota.owed(self.calendar).items():
                sure = len(self._made(quota, period)) + sum(self._sure(name, period) for name in self._owing[quota.id])
                sure += sum(n for draws in inner for each, n in draws.items() if self._is_inside(each, period))
                found[quota.id][period] = max(0, times - sure)
        return found

    def week_limits(self, quota: Quota) -> dict[Period, int]:
        """The most visits of the pool on the open dates of each week. A week that two periods share is two entries.

        It is one and a half even shares, by the dates that are worked. What was missed is shared over those left.
        A week always has room for what members may have to make in it for their own frequencies.
        """
        limits = {}
        for period, times in quota.owed(self.calendar).items():
            worked = self.calendar.worked(period)
            left = [day for day in worked if day not in self.programme.settled]
            wanted, weeks = self._most_wanted(quota, period), self._weeks(period)
            made = Counter(weeks[day] for day in self._made(quota, period))
            all_dates, open_dates = Counter(weeks.values()), Counter(weeks[day] for day in left)
            usual = {week: _share(times, all_dates[week], len(worked)) - made[week] for week in open_dates}
            has_room = wanted + made.total() <= times and sum(max(0, room) for room in usual.values()) >= wanted
            for week, room in usual.items():
                tied = sum(self._tied_to(name, week) for name in self._owing[quota.id])
                limits[week] = max(tied, room, 0 if has_room else _share(wanted, open_dates[week], len(left)))
        return limits

    def _weeks(self, period: Period) -> dict[date, Period]:
        week_of = self.calendar.period_of
        return {day: week_of(Every.WEEK, day).shared_with(period) for day in self.calendar.worked(period)}

    @cached_property
    def _overlapping(self) -> dict[str, list[str]]:
        pools = self._pools
        return {name: [other for other in pools if not pools[other].isdisjoint(pools[name])] for name in pools}

    def _most_wanted(self, quota: Quota, period: Period) -> int:
        """All that the pool may get on the open dates of the period."""
        others = (self.draws[name] for name in self._overlapping[quota.id])
        drawn = sum(n for draws in others for each, n in draws.items() if each.shared_with(period).days > 0)
        return drawn + sum(self._most_own(name, period) for name in self._owing[quota.id])

    def _made(self, quota: Quota, period: Period) -> list[date]:
        """The date of each settled visit to the pool."""
        pool, settled = self._pools[quota.id], self.programme.settled
        return [day for day in self.calendar.worked(period) for _ in pool.intersection(settled.get(day, ()))]

    def _still_owed(self, name: str, frequency: Frequency) -> dict[Period, int]:
        if name not in self._owed:
            made = self.programme.settled_dates.get(name, ())
            owed = frequency.owed(self.calendar, made)
            self._owed[name] = {each: max(0, times - len(between(made, each))) for each, times in owed.items()}
        return self._owed[name]

    def _sure(self, name: str, period: Period) -> int:
        """How many the visit's own frequency must put on the open dates of the period."""
        frequency = self.programme.frequency(name)
        if frequency.patterns:
            ahead = (self._servable(name, filter(period.holds, pattern)) for pattern in frequency.patterns)
            return min(ahead)
        owed = self._still_owed(name, frequency)
        inside = ((each, times) for each, times in owed.items() if self._is_inside(each, period))
        return sum(min(times, self._servable(name, self.calendar.worked(each))) for each, times in inside)

    def _servable(self, name: str, dates: Iterable[date]) -> int:
        """On how many of them the visit could be made."""
        allowed, settled = self.programme.frequency(name).dates, self.programme.settled
        left = (day for day in dates if day not in settled and (allowed is None or day in allowed))
        return len(self._alone.servable_on(name, left))

    def _most_own(self, name: str, period: Period) -> int:
        frequency = self.programme.frequency(name)
        if frequency.patterns:
            return max(sum(map(period.holds, pattern)) for pattern in frequency.patterns)
        owed = self._still_owed(name, frequency)
        return sum(times for each, times in owed.items() if each.shared_with(period).days > 0)

    def _tied_to(self, name: str, week: Period) -> int:
        """The most own visits that the week may get, of a visit that cannot spread them as it likes."""
        frequency = self.programme.frequency(name)
        if frequency.dates is not None and not any(map(week.holds, frequency.dates)):
            return 0
        is_tied = frequency.patterns or frequency.dates is not None or frequency.every in (Every.DAY, Every.WEEK)
        return min(self._most_own(name, week), len(self.calendar.worked(week))) if is_tied else 0

    def _is_inside(self, inner: Period, outer: Period) -> bool:
        """Whether it has open dates, and all of them lie in the outer period."""
        left = [day for day in self.calendar.worked(inner) if day not in self.programme.settled]
        return bool(left) and outer.holds(left[0]) and outer.holds(left[-1])


def _share(times: int, dates: int, of_dates: int) -> int:
    return -(-3 * times * dates // (2 * of_dates))

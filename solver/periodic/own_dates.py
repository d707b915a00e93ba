"""What one visit's own frequency still asks for on the open dates, given what is settled and what is in force."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.frequencies import Frequency
from solver.model.periods import Period
from solver.model.programme import Programme
from solver.periodic.layout import FOR_DRAW, FOR_OWN, MOVED, OFF
from solver.programme.weekdays import binding_periods


class Share(NamedTuple):
    """So many visits among the open dates from `first` up to `beyond`."""

    first: int
    beyond: int
    times: int
    # A bit for each weekday of which the period has enough worked dates.
    weekdays: int = 0
    is_urgent: bool = False


@dataclass
class OwnDates:
    # A row of `Horizon.allowed`.
    allowed: NDArray[np.uint8]
    shares: list[Share] = field(default_factory=list)
    # Open dates, the shortest pattern first.
    patterns: list[list[int]] = field(default_factory=list)
    # A bit for each weekday that may be chosen, and the pattern or the weekday to begin with.
    weekdays: int = 0
    choice: int = 0
    # The dates on which it is made as a repeat alone.
    repeats: list[int] = field(default_factory=list)


class Frequencies:
    def __init__(self, programme: Programme) -> None:
        self.programme, self.calendar, self.dates = programme, programme.calendar, programme.open_dates
        self.number = {day: number for number, day in enumerate(self.dates)}
        self.ordinals = np.array([day.toordinal() for day in self.dates])
        self.weekdays = np.array([day.weekday() for day in self.dates])
        self._binding = cache(binding_periods)

    def open_range(self, period: Period) -> tuple[int, int]:
        return bisect_left(self.dates, period.start), bisect_right(self.dates, period.end)

    def own_dates(self, name: str, servable: NDArray[np.bool_], repeats: Collection[date]) -> OwnDates:
        """No more is asked for than the visit has `servable` dates."""
        frequency, made = self.programme.frequency(name), self.programme.settled_dates.get(name, [])
        in_force = self.programme.dates_in_force.get(name, [])
        own = OwnDates(self._allowed(frequency, made, in_force))
        if frequency.patterns:
            self._follow_patterns(own, frequency, made, in_force)
        elif frequency.times:
            self._share_out(own, frequency, made, in_force)
        for day in sorted(repeats):
            self._add_repeat(own, self.number[day], [self.number[day] for day in in_force if day in self.number])
        usable = servable & (own.allowed & FOR_OWN > 0)
        if not own.patterns and not usable.all():
            own.shares = [s._replace(times=min(s.times, int(usable[s.first : s.beyond].sum()))) for s in own.shares]
        return own

    def _among(self, dates: Collection[date]) -> NDArray[np.bool_]:
        chosen = np.zeros(len(self.dates), np.bool_)
        chosen[[self.number[day] for day in dates if day in self.number]] = True
        return chosen

    def _allowed(self, frequency: Frequency, made: list[date], in_force: list[date]) -> NDArray[np.uint8]:
        allowed = np.full(len(self.dates), FOR_OWN | FOR_DRAW, np.uint8)
        if frequency.dates is not None:
            allowed[~self._among(frequency.dates)] = 0
        if made:
            apart = np.abs(self.ordinals[:, None] - [day.toordinal() for day in made]).min(axis=1)
            allowed[apart < frequency.least_gap(self.calendar)] &= FOR_DRAW
            allowed[apart < (frequency.min_gap_days or 0)] = 0
        if self.programme.in_force:
            allowed[~self._among(in_force)] |= MOVED
        return allowed

    def _follow_patterns(self, own: OwnDates, frequency: Frequency, made: list[date], in_force: list[date]) -> None:
        """If no pattern agrees with what is settled, the closest is made up on other dates."""
        settled, everything = self.programme.settled.keys(), Share(0, len(self.dates), 0)
        kept = sorted((pattern for pattern in frequency.patterns if pattern & settled == set(made)), key=len)
        if kept:
            own.patterns = [sorted(self.number[day] for day in pattern - settled) for pattern in kept]
            own.choice = max(range(len(kept)), key=lambda choice: len(kept[choice].intersection(in_force)))
            own.shares = [everything._replace(times=len(own.patterns[own.choice]))]
        else:
            pattern = frequency.closest_pattern({*made, *in_force})
            own.allowed[~self._among(pattern)] |= OFF
            own.shares = [everything._replace(times=max(0, len(pattern) - len(made)))]

    def _share_out(self, own: OwnDates, frequency: Frequency, made: list[date], in_force: list[date]) -> None:
        binding = self._binding(frequency, self.calendar) if frequency.same_weekday else {}
        # Once it has been scheduled, its weekday is known.
        known = Counter(day.weekday() for day in in_force or made if day.weekday() in binding).most_common(1)
        own.weekdays = 0 if known else _bits(binding)
        for period, times in frequency.owed(self.calendar).items():
            first, beyond = self.open_range(period)
            if first == beyond:
                continue
            binds = [weekday for weekday, periods in binding.items() if period in periods]
            own.shares.append(Share(first, beyond, max(0, times - sum(map(period.holds, made))), _bits(binds)))
            if known and known[0][0] in binds:
                allowed, is_off = own.allowed[first:beyond], self.weekdays[first:beyond] != known[0][0]
                may_be_off = any(day in self.programme.settled for day in self.calendar.worked(period))
                allowed[is_off] = allowed[is_off] | OFF if may_be_off else allowed[is_off] & ~np.uint8(FOR_OWN)

    def _add_repeat(self, own: OwnDates, at: int, in_force: list[int]) -> None:
        """The visit's own stop serves as the repeat if it is in force then, or has no other date to go to."""
        place = next((n for n, share in enumerate(own.shares) if share.first <= at < share.beyond), None)
        share = Share(0, 0, 0) if place is None else own.shares[place]
        if own.patterns:
            kept = [pattern for pattern in own.patterns if at in pattern]
            if kept and (len(kept) == len(own.patterns) or at in in_force):
                chosen, own.patterns = own.patterns[own.choice], kept
                own.choice = kept.index(chosen) if chosen in kept else 0
                own.shares = [share._replace(times=len(kept[own.choice]), is_urgent=True)]
                return
        elif place is not None and share.times and own.allowed[at] & FOR_OWN:
            others = np.flatnonzero(own.allowed[share.first : share.beyond] & FOR_OWN) + share.first
            if at in in_force or len(others) <= share.times:
                planned = in_force if at in in_force else others.tolist()
                before = min(share.times - 1, sum(share.first <= other < at for other in planned))
                parts = (
                    share._replace(beyond=at, times=before),
                    share._replace(first=at, beyond=at + 1, times=1, is_urgent=True),
                    share._replace(first=at + 1, times=share.times - 1 - before),
                )
                own.shares[place : place + 1] = [part for part in parts if part.first < part.beyond]
                return
        own.allowed[at] = 0
        own.repeats.append(at)


def _bits(weekdays: Collection[int]) -> int:
    return sum(1 << weekday for weekday in weekdays)

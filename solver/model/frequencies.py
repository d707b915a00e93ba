"""How often visits are owed."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from solver.model.periods import Calendar, Every, Period
from solver.model.units import UNLIMITED


@dataclass(frozen=True)
class Frequency:
    """How often one visit is owed, and on which dates it may be made.

    Attributes:
        times: On so many different dates in each period. With 0, it is made only for a quota or as a repeat.
        every: The period. By default, the whole programme.
        min_gap_days: The least calendar days between two visits in a row, also across periods. By default, half the
            even spacing.
        max_gap_days: The most. If it cannot be kept, the visits are still made, and the schedule has a warning.
        dates: The only dates allowed.
        patterns: Whole sets of dates to choose one from, in place of `times` and `every`.
        same_weekday: Whether all its visits fall on one weekday, in each period in which that one is worked.
    """

    times: int = 1
    every: Every | None = None
    min_gap_days: int | None = None
    max_gap_days: int | None = None
    dates: frozenset[date] | None = None
    patterns: tuple[frozenset[date], ...] = ()
    same_weekday: bool = False

    @property
    def is_owed(self) -> bool:
        return bool(self.times or self.patterns)

    def least_gap(self, calendar: Calendar) -> int:
        """In days, between two of the visits that it owes itself."""
        if self.min_gap_days is not None or self.patterns or not self.times:
            return max(1, self.min_gap_days or 0)
        usual = calendar.nominal_days(self.every) // self.times // 2
        # The default gives way to a `max_gap_days` that leaves no gap above it.
        most = usual if self.max_gap_days is None else self.max_gap_days
        if self.same_weekday and self.max_gap_days is not None:
            most -= most % 7
        return max(1, min(usual, most))

    def closest_pattern(self, taken: Collection[date]) -> frozenset[date]:
        """The one that has most of these dates and, of several such, the shortest."""
        return min(self.patterns, key=lambda pattern: (-len(pattern.intersection(taken)), len(pattern)))

    def owed(self, calendar: Calendar, taken: Collection[date] = ()) -> dict[Period, int]:
        """How many visits each period requires. The dates `taken` tell which of the patterns is followed."""
        if self.patterns:
            return {calendar.span: len(self.closest_pattern(taken))}
        return dict.fromkeys(calendar.periods(self.every) if self.times else (), self.times)


@dataclass(frozen=True)
class Quota:
    """At least so many visits in each period, from a pool that is taken in turn and spread over the weeks.

    Attributes:
        id: Unique among the quotas and the visits.
        visits: The pool. What its visits owe themselves counts too.
        times: How many in each period.
        every: The period. By default, the whole programme.
    """

    id: str
    visits: tuple[str, ...]
    times: int = 1
    every: Every | None = None

    def owed(self, calendar: Calendar) -> dict[Period, int]:
        return dict.fromkeys(calendar.periods(self.every) if self.times else (), self.times)


@dataclass(frozen=True)
class Repeat:
    """An urgent visit after a failed sample. It counts for no frequency or quota, and keeps none of their rules.

    If the schedule in force has the visit on that date for its own frequency, that stop becomes urgent instead.

    Attributes:
        visit: Which one is made again.
        on: The date. If nobody could serve it then, the next on which somebody can.
        due: The time by which it should begin, in the ticks of that date.
    """

    visit: str
    on: date
    due: int = UNLIMITED

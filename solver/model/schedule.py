"""What the solve of a programme returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from solver.model.periods import Period
from solver.model.problem import Problem
from solver.model.solution import Reason, Solution, Unserved
from solver.model.violation import Clock, elapsed


class DateReason(StrEnum):
    """Why a visit that some day could take is not scheduled."""

    DATES = "dates"
    GAP = "gap"
    WEEKDAY = "weekday"
    LAB_CAPACITY = "lab_capacity"
    QUOTA = "quota"


@dataclass(frozen=True)
class Unscheduled:
    """Visits that are owed in one period and have no date."""

    # Of a visit or a quota.
    id: str
    # For a repeat, the date that it was asked for.
    period: Period
    missing: int
    reason: Reason | DateReason
    # The numbers that would have to change. `describe` adds what the `day` says.
    detail: str
    is_repeat: bool = False
    # The date on which it came closest, and what kept it out there, if a day's rule did.
    day: date | None = None
    unserved: Unserved | None = None

    def describe(self, clock: Clock = elapsed) -> str:
        """All that is known, in sentences. The clock is that of `day`."""
        return f"{self.detail} On {self.day}: {self.unserved.describe(clock)}" if self.unserved else self.detail


@dataclass(frozen=True)
class ScheduledDay:
    """One date's visits and routes."""

    # It has the visits of this date alone, and the technicians who are not away.
    problem: Problem
    # It leaves none of them unserved.
    solution: Solution
    # The quota that each visit was drawn for, if any.
    drawn: Mapping[str, str] = field(default_factory=dict)
    # The visits that are made only as repeats, and so count for nothing else.
    repeats: frozenset[str] = frozenset()

    @property
    def routine(self) -> list[str]:
        """The visits that count for frequencies and quotas."""
        return [visit.id for visit in self.problem.visits if visit.id not in self.repeats]


@dataclass(frozen=True)
class Schedule:
    """The dates and routes of a programme, and what is left owed."""

    # One for each date that is not settled, in order.
    days: Mapping[date, ScheduledDay]
    unscheduled: tuple[Unscheduled, ...] = ()
    # Such as a gap that is longer than `max_gap_days`, or a visit that is made up off its weekday.
    warnings: tuple[str, ...] = ()
    iterations: int = 0
    seconds: float = 0.0

    @property
    def total_minutes(self) -> float:
        """Travel and service on all its dates."""
        return round(sum(day.solution.total_minutes for day in self.days.values()), 2)

    @property
    def objective(self) -> float:
        """The sum of the days' objectives."""
        return sum(day.solution.objective for day in self.days.values())

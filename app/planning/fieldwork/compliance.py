"""Counts what is done and planned against what each visit and quota owes."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple, Self

from app.domain.compliance import ComplianceStatus
from app.planning.fieldwork.served import ReleasedDay
from solver import Calendar, Frequency, Period, Quota
from solver.internal import between, dates_by_visit

# In order. A visit has each date once, however often it was served on it.
_Dates = Mapping[str, Sequence[date]]


class Count(NamedTuple):
    """A row of the table."""

    id: str
    kind: Literal["visit", "quota"]
    period_start: date
    period_end: date
    required: int
    done: int
    confirmed: int
    planned: int
    dates_left: int

    @property
    def missing(self) -> int:
        return max(0, self.required - self.done - self.planned)

    @property
    def status(self) -> ComplianceStatus:
        if self.missing:
            dates_needed = self.required - self.done if self.kind == "visit" else 1
            return ComplianceStatus.MISSED if self.dates_left < dates_needed else ComplianceStatus.AT_RISK
        if self.done < self.required:
            return ComplianceStatus.PLANNED
        return ComplianceStatus.ASSUMED if self.confirmed < self.required else ComplianceStatus.CONFIRMED


@dataclass(frozen=True)
class Tally:
    """The dates of each visit's routine samples, as they stand on the morning of `on`."""

    calendar: Calendar
    on: date
    done: _Dates
    confirmed: _Dates
    planned: _Dates

    @classmethod
    def of(
        cls,
        calendar: Calendar,
        on: date,
        released: Mapping[date, ReleasedDay],
        scheduled: Mapping[date, Collection[str]],
    ) -> Self:
        """A released day speaks for its date, whatever the schedule has there."""
        over = {each: day for each, day in released.items() if each < on}
        ahead = {**scheduled, **{each: day.routine for each, day in released.items()}}
        return cls(
            calendar,
            on,
            done=dates_by_visit({each: day.done for each, day in over.items()}),
            confirmed=dates_by_visit({each: day.confirmed for each, day in over.items()}),
            planned=dates_by_visit({each: visits for each, visits in ahead.items() if each >= on}),
        )

    def of_visit(self, name: str, frequency: Frequency) -> Iterator[Count]:
        taken = [*self.done.get(name, ()), *self.planned.get(name, ())]
        return self._counts(name, "visit", [name], frequency.owed(self.calendar, taken))

    def of_quota(self, quota: Quota) -> Iterator[Count]:
        return self._counts(quota.id, "quota", set(quota.visits), quota.owed(self.calendar))

    def _counts(
        self, name: str, kind: Literal["visit", "quota"], visits: Collection[str], owed: Mapping[Period, int]
    ) -> Iterator[Count]:
        done, confirmed, planned = (
            sorted(each for visit in visits for each in dates.get(visit, ()))
            for dates in (self.done, self.confirmed, self.planned)
        )
        for period, required in owed.items():
            counts = len(between(done, period)), len(between(confirmed, period)), len(between(planned, period))
            left = len(self.calendar.worked(Period(max(self.on, period.start), period.end)))
            yield Count(name, kind, *period, required, *counts, left)

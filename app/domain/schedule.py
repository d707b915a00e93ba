"""A programme's schedule as the API gives it."""

import datetime as dt
from typing import TYPE_CHECKING

from pydantic import AwareDatetime, Field

from app.core.enums import joined_enum
from app.domain.fields import Output
from app.domain.plan import Progress, Route, Status
from solver import DateReason, Reason

if TYPE_CHECKING:
    UnscheduledReason = Reason | DateReason
else:
    UnscheduledReason = joined_enum("UnscheduledReason", __name__, Reason, DateReason)


class DateFigures(Output):
    date: dt.date
    visits: int = Field(default=0, description="How many are made.")
    samples: int = 0
    total_minutes: float = Field(default=0, description="Travel and service.")
    travel_minutes: float = 0
    service_minutes: float = 0
    wait_minutes: float = 0
    travel_km: float | None = Field(default=None, description="By the detour with straight lines, and else null.")
    away: list[str] = Field(default=[], description="The technicians who have the date off.")
    repeats: list[str] = Field(default=[], description="The visits that are urgent after a failed sample.")


class ScheduleDay(DateFigures):
    """One worked date, as it was scheduled. What became of a released date is in its day."""

    settled: bool = Field(default=False, description="It was released or before `from`, and so was kept as it stood.")
    day_id: str | None = Field(default=None, description="The day that it was released as, if it has been by now.")
    routes: list[Route] = Field(default=[], description="One for each technician. Empty with `routes=false`.")


class Unscheduled(Output):
    """Visits that are owed in one period and have no date."""

    id: str = Field(description="Of a visit or a quota.")
    period_start: dt.date
    period_end: dt.date
    missing: int
    reason: UnscheduledReason = Field(description="As for a plan's unserved visit, or the rule of dates in the way.")
    detail: str = Field(description="A sentence with what would have to change.")
    repeat: bool = Field(default=False, description="Whether it is owed after a failed sample.")


class DateChange(Output):
    """A visit whose dates differ from the schedule before."""

    id: str
    removed: list[dt.date] = Field(description="Also a date on which it was missed.")
    added: list[dt.date]


class ScheduleFigures(Output):
    """Null until the schedule is done. The sums cover all dates, settled ones too."""

    solve_seconds: float | None = Field(default=None, description="Set-up included.")
    iterations: int | None = None
    total_minutes: float | None = Field(default=None, description="Travel and service.")
    travel_minutes: float | None = None
    service_minutes: float | None = None
    wait_minutes: float | None = None
    travel_km: float | None = None
    objective: float | None = Field(default=None, description="What was minimised on the open dates, in minutes.")
    visit_count: int | None = None
    missing_count: int | None = Field(default=None, description="The sum of `missing` over `unscheduled`.")


class ScheduleDetails(Output):
    """Empty until the schedule is done."""

    unscheduled: list[Unscheduled] = []
    changes: list[DateChange] = []
    warnings: list[str] = Field(default=[], description="Warnings about the input, and rules of dates that gave way.")


class _Heading(Output):
    programme_id: str
    number: int = Field(description="Counts the programme's schedules from 1.")
    status: Status = Field(description="`superseded`: a later schedule took over before this one finished.")
    from_: dt.date = Field(alias="from", description="The dates before it were kept as they stood.")
    created_at: AwareDatetime
    finished_at: AwareDatetime | None = None
    progress: Progress | None = Field(default=None, description="While it is running.")
    error: str | None = Field(default=None, description="Why it failed.")


class ScheduleSummary(ScheduleFigures, _Heading):
    """A schedule without its dates."""


class Schedule(ScheduleDetails, ScheduleSummary):
    """Once finished, a schedule changes only in the `day_id` of a date."""

    days: list[ScheduleDay] = Field(default=[], description="One for each worked date, once it is done.")


class ScheduleList(Output):
    schedules: list[ScheduleSummary] = Field(description="Oldest first.")
    total: int

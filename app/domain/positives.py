"""A failed sample, and the repeat samples that it calls for."""

import datetime as dt
from enum import StrEnum

from pydantic import AwareDatetime, Field

from app.domain.fields import Id, Input, Output, Time
from app.domain.plan_input import SolveInput

REPEAT_WITHIN = dt.timedelta(hours=24)


class PositiveInput(Input):
    visit: Id = Field(description="The programme's visit whose sample failed.")
    at: Time | None = Field(
        default=None,
        description="When the result became known: a timestamp, or a clock time of today. By default now.",
        examples=["2027-03-02T10:30:00+03:30"],
    )
    solve: SolveInput = Field(default=SolveInput(), description="For the next schedule, if the repeats need one.")


class RepeatStatus(StrEnum):
    PLANNED = "planned"
    DONE = "done"
    CONFIRMED = "confirmed"
    LATE = "late"
    MISSING = "missing"


class RepeatSample(Output):
    """The first sample at one site since the positive."""

    visit: str = Field(description="The site, by its id in the programme.")
    name: str | None
    status: RepeatStatus = Field(
        description="`done`: assumed by the clock. `confirmed`: reported. `late`: taken, but after `due`. "
        "`missing`: in no route, so the next schedule owes it."
    )
    date: dt.date | None = Field(default=None, description="Null while it is missing.")
    day_id: str | None = Field(default=None, description="If that date is released.")
    stop: str | None = Field(default=None, description="Its id in the routes. A second sample on one day has its own.")
    begin: AwareDatetime | None = Field(default=None, description="Null until the date's routes are made.")
    is_late: bool = Field(default=False, description="Whether it begins after `due`, also while it is only planned.")
    reported: bool = Field(default=False, description="Whether a `visit_done` stands for it, also if it is late.")


class Positive(Output):
    number: int = Field(description="From 1, in the order in which they were entered.")
    visit: str
    at: AwareDatetime
    due: AwareDatetime = Field(description="24 hours after `at`.")
    repeats: list[RepeatSample] = Field(description="The site itself, then those in its `repeats`.")
    warnings: list[str] = Field(description="Repeats that are late or missing, and visits that gave way to them.")

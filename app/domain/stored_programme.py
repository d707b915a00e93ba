"""A stored programme as the API gives it."""

import datetime as dt

from pydantic import Field

from app.domain.fields import Output
from app.domain.positives import Positive
from app.domain.programme import Programme
from app.domain.release import ReleasedDate
from app.domain.schedule import Schedule, ScheduleSummary
from app.domain.stored_day import Stored


class StoredProgramme(Programme, Stored):
    """The programme with every default filled in, and what has become of it."""

    own_fields: dict[str, tuple[str, ...]] = Field(default={}, exclude=True)
    released: list[ReleasedDate] = Field(description="In the order of their dates.")
    positives: list[Positive]
    schedule: Schedule = Field(
        description="The schedule that this call started; else the current one, or failing that the newest."
    )


class ProgrammeSummary(Stored):
    name: str | None
    first: dt.date
    last: dt.date
    timezone: str
    visit_count: int = Field(description="How many entries `visits` has.")
    technician_count: int
    schedule: ScheduleSummary = Field(description="The newest schedule.")


class ProgrammeList(Output):
    programmes: list[ProgrammeSummary] = Field(description="The one that begins last comes first, then the newest.")
    total: int

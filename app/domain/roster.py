"""What the roster takes and gives."""

from pydantic import Field

from app.domain.day_input import TechnicianInput
from app.domain.fields import Id, Output
from app.domain.shared_fields import TechnicianFields


class RosterEntryInput(TechnicianInput):
    """A technician as a day takes one. Their shift is in clock times, since it holds on every day."""

    id: Id | None = Field(default=None, description="If given, the same as in the path.")  # type: ignore[assignment]


class RosterBreak(Output):
    minutes: float
    earliest: str
    latest: str


class RosterShift(Output):
    """In clock times, written as 08:30."""

    start: str
    end: str | None = None
    max_minutes: float | None = None
    break_: RosterBreak | None = Field(default=None, alias="break")
    overtime_minutes: float = 0


class RosterEntry(TechnicianFields, Output):
    """A technician whom a day can name by id alone."""

    start: str | None = Field(default=None, description="A depot. Null for each day's first.")
    end: str | None = Field(default=None, description="A depot. Null for `start`.")
    shift: RosterShift | None = Field(default=None, description="Null for each day's own.")


class RosterPage(Output):
    technicians: list[RosterEntry] = Field(description="In the order of their ids.")
    total: int = Field(description="How many there are, on all pages.")

"""The request to repeat a stored day, and its preview."""

from enum import StrEnum
from typing import Any

from pydantic import Field

from app.domain.day_input import Date
from app.domain.fields import Input, Name, Output, Time
from app.domain.plan_input import SolveInput


class RepeatedVisits(StrEnum):
    ALL = "all"
    USUAL = "usual"
    UNSERVED = "unserved"


class RepeatInput(Input):
    date: Date = Field(description="Every time of the day is the same by the clock on this date.")
    visits: RepeatedVisits = Field(
        default=RepeatedVisits.ALL,
        description="`usual`: those that the day was made with. `unserved`: those that it still owes. `all`: both.",
    )
    start: Time | None = Field(
        default=None, description="Earlier shifts begin at this time. A technician whose shift is over is left out."
    )
    name: Name | None = Field(default=None, description="By default that of the day.")
    solve: SolveInput = SolveInput()
    day: dict[str, Any] | None = Field(
        default=None, description="A dry run's `day` with your changes, which is then made in its place."
    )


class CarriedVisit(Output):
    visit: str
    name: str | None


class RepeatPreview(Output):
    day: dict[str, Any] = Field(
        description="The new day as `POST /v1/days` takes it, but without a matrix's `minutes` or a network's `links`."
    )
    carried_over: list[CarriedVisit] = Field(description="What the repeated day still owes.")
    warnings: list[str] = Field(description="What could not come again as it was.")

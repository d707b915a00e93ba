"""What a programme owes in each period, and how much of it is done."""

import datetime as dt
from enum import StrEnum
from typing import Literal

from pydantic import Field

from app.domain.fields import Output


class ComplianceStatus(StrEnum):
    """The worst comes first."""

    MISSED = "missed"
    AT_RISK = "at_risk"
    PLANNED = "planned"
    ASSUMED = "assumed"
    CONFIRMED = "confirmed"


class ComplianceRow(Output):
    id: str
    name: str | None
    kind: Literal["visit", "quota"]
    period_start: dt.date
    period_end: dt.date
    required: int
    done: int = Field(description="Served on released days before `on`. It may exceed `required`.")
    confirmed: int = Field(description="Of those, the ones with a `visit_done` that stands.")
    planned: int = Field(description="In the routes of `on` and later dates.")
    missing: int = Field(description="Required, and neither done nor planned.")
    dates_left: int = Field(description="The period's worked dates from `on`.")
    status: ComplianceStatus = Field(
        description="`missed`: too few dates are left. `at_risk`: some are missing, and a next schedule could make "
        "them up. `planned`: none is missing, and some are still to do. `assumed`: done, but not all were reported."
    )


class Compliance(Output):
    on: dt.date
    schedule: int | None = Field(description="The one that `planned` rests on. Null until one is finished.")
    rows: list[ComplianceRow]
    total: int = Field(description="How many rows pass the filters.")
    counts: dict[ComplianceStatus, int] = Field(description="The rows of each status, whichever `status` is asked for.")

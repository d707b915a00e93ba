"""A programme's date that has become a day."""

import datetime as dt

from pydantic import Field

from app.domain.day_input import Date
from app.domain.fields import Input, Output


class ReleaseInput(Input):
    date: Date = Field(description="One of the programme's worked dates.")


class ReleasedDate(Output):
    date: dt.date
    day_id: str

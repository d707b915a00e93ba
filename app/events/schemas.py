"""The event log as the API gives it."""

from typing import Any

from pydantic import AwareDatetime, Field

from app.access.caller import Caller
from app.fields import Output


class Batch(Output):
    number: int = Field(description="From 1, in the order in which the batches took effect.")
    at: AwareDatetime
    received_at: AwareDatetime
    sent_by: Caller
    plan: int = Field(description="The plan that it started.")
    events: list[dict[str, Any]] = Field(description="As they were sent.")


class EventLog(Output):
    batches: list[Batch] = Field(description="Oldest first.")
    total: int

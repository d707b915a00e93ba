"""The event log as the API gives it."""

from typing import Any

from pydantic import AwareDatetime, BaseModel, Field

from app.domain.caller import Caller
from app.domain.fields import Output
from app.domain.site import Site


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


class BatchBasis(BaseModel):
    """All that a batch rested on beside the day and the batches before it, so that the log can be applied again.

    The travel times of the places that it added are in the day's own, to which a batch only ever adds.
    """

    # As they were applied: a technician's token fills in who reports, and when.
    events: list[dict[str, Any]]
    # What the register held of the sites that the batch looked up.
    sites: dict[str, Site] = {}
    # The day's current plan when the batch came.
    plan_in_force: int | None = None
    # For each location that the batch added, its distance from a road. None unless the router answered.
    snap_metres: list[float] | None = None

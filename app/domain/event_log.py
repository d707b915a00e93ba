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
    routes: dict[str, list[str]] | None = Field(default=None, description="The hand-made routes that came with it.")
    undone_by: Caller | None = Field(default=None, description="Who took it back. Null while it stands.")
    undone_at: AwareDatetime | None = None


class EventLog(Output):
    batches: list[Batch] = Field(description="Oldest first.")
    total: int


class Checkpoint(BaseModel):
    """Where the day stood before a batch, so that an undo need not begin with the first."""

    # The plan in force, which reflected every batch before.
    plan: int
    # A `State` without its routes, which are that plan's.
    state: dict[str, Any]


class BatchBasis(BaseModel):
    """All that a batch rested on beside the day and the batches before it, so that the log can be applied again.

    The travel times of the places that it added are in the day's own.
    """

    # As they were applied: a technician's token fills in who reports, and when.
    events: list[dict[str, Any]]
    # What the register held of the sites that the batch looked up.
    sites: dict[str, Site] = {}
    # The time that the batch itself asked for. Its `at` is later if an earlier batch had moved the clock past that.
    own_at: int | None = None
    # Latitude, longitude and metres from a road, for each point that the batch asked the router about.
    snapped: list[tuple[float, float, float]] = []
    checkpoint: Checkpoint | None = None

"""How events are stored."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.storage.database import Base


class BatchRow(Base):
    """The log. A row is never changed."""

    __tablename__ = "event_batches"

    day_id: Mapped[str] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    # In the day's ticks.
    at: Mapped[int]
    received_at: Mapped[datetime]
    # A `Caller`.
    sent_by: Mapped[dict[str, Any]]
    # The plan that it started.
    plan: Mapped[int]
    # As they were sent.
    events: Mapped[list[Any]]
    # A `BatchBasis`. Null for a batch that release 1.0.0 stored, which cannot be applied again.
    basis: Mapped[dict[str, Any] | None] = mapped_column(deferred=True)


class StateRow(Base):
    """What the log adds up to. A day has no row before its first batch."""

    __tablename__ = "day_states"

    day_id: Mapped[str] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), primary_key=True)
    batches: Mapped[int]
    # The `Day` with what events added and changed, or null while it is as it was created.
    day: Mapped[dict[str, Any] | None] = mapped_column(deferred=True)
    # A `State`. Its routes stand until a plan that reflects every batch is done.
    state: Mapped[dict[str, Any]] = mapped_column(deferred=True)

"""How days are stored."""

import datetime as dt
from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.core.clock import now
from app.storage.database import Base


class DayRow(Base):
    __tablename__ = "days"
    __table_args__ = (Index(None, "date", "created_at", "id"),)

    id: Mapped[str] = mapped_column(primary_key=True)
    created_at: Mapped[dt.datetime] = mapped_column(default=now)
    name: Mapped[str | None]
    date: Mapped[dt.date]
    timezone: Mapped[str]
    visit_count: Mapped[int]
    technician_count: Mapped[int]
    # A `Day`, as it was created. Events never change it.
    document: Mapped[dict[str, Any]] = mapped_column(deferred=True)


class DayTechnicianRow(Base):
    """Who works on a day as it stands, so that a technician's days are found without reading them all."""

    __tablename__ = "day_technicians"

    day_id: Mapped[str] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), primary_key=True)
    technician: Mapped[str] = mapped_column(primary_key=True, index=True)


class TravelRow(Base):
    """The packed `TravelTimes` of a day with a matrix, a network or road times."""

    __tablename__ = "travel_times"

    day_id: Mapped[str] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), primary_key=True)
    packed: Mapped[bytes]


class RequestRow(Base):
    """What came of a request with an `Idempotency-Key`."""

    __tablename__ = "idempotent_requests"

    caller: Mapped[str] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    fingerprint: Mapped[str]
    created_at: Mapped[dt.datetime] = mapped_column(index=True)
    day_id: Mapped[str | None] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), index=True)
    programme_id: Mapped[str | None] = mapped_column(index=True)
    outcome: Mapped[dict[str, Any] | None]

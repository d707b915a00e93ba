"""How the register is stored."""

from typing import Any

from sqlalchemy import JSON, Double
from sqlalchemy.orm import Mapped, mapped_column

from app.storage.database import Base


class SiteRow(Base):
    __tablename__ = "sites"

    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str | None]
    kind: Mapped[str | None]
    lat: Mapped[float] = mapped_column(Double)
    lon: Mapped[float] = mapped_column(Double)
    key_center: Mapped[str | None]
    key_return: Mapped[str | None]
    service_minutes: Mapped[float | None] = mapped_column(Double)
    window_start: Mapped[str | None]
    window_end: Mapped[str | None]
    windows: Mapped[list[dict[str, Any]] | None] = mapped_column(JSON(none_as_null=True))
    hours: Mapped[list[dict[str, Any]] | None] = mapped_column(JSON(none_as_null=True))
    notes: Mapped[str | None]
    every: Mapped[str | None]
    times: Mapped[int | None]
    repeats: Mapped[list[str] | None] = mapped_column(JSON(none_as_null=True))
    # All that only a pipe has. Its `line` is a list of [lat, lon].
    pipe: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    tags: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    # A short digest of each tag, so that a filter reads no long values and needs no JSON function of either database.
    tag_digests: Mapped[str | None]
    # Id, name, notes and the tags' values without case or accents, which each database would fold differently.
    search_text: Mapped[str]

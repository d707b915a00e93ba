"""Tokens, as hashes."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from app.core.clock import now
from app.storage.database import Base


class TokenRow(Base):
    """A revoked token keeps its row: the event log names it, and the service stays closed."""

    __tablename__ = "tokens"

    name: Mapped[str] = mapped_column(primary_key=True)
    digest: Mapped[str] = mapped_column(unique=True)
    role: Mapped[str]
    technician: Mapped[str | None]
    created_at: Mapped[datetime] = mapped_column(default=now)
    revoked_at: Mapped[datetime | None]
    # The one-time code of a sign-in made from the roster. Until it is used, nobody has the token of `digest`.
    code_digest: Mapped[str | None] = mapped_column(unique=True, index=True)
    # Null once the code is used.
    code_expires_at: Mapped[datetime | None]

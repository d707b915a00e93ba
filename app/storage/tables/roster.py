"""How the roster is stored."""

from typing import Any

from sqlalchemy.orm import Mapped, mapped_column

from app.storage.database import Base


class RosterRow(Base):
    __tablename__ = "roster"

    id: Mapped[str] = mapped_column(primary_key=True)
    # The entry's other fields, as the API gives them.
    entry: Mapped[dict[str, Any]]

"""Reads and writes the register."""

from collections.abc import Iterable

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.sites.schemas import Site
from app.sites.tables import SiteRow

# Well below the number of parameters that either database takes in one statement.
_BATCH = 5000


def lookup(session: Session, ids: Iterable[str]) -> dict[str, Site]:
    """The registered sites among `ids`."""
    wanted = list(set(ids))
    found = {}
    for first in range(0, len(wanted), _BATCH):
        for row in session.scalars(select(SiteRow).where(SiteRow.id.in_(wanted[first : first + _BATCH]))):
            found[row.id] = _site(row)
    return found


def _site(row: SiteRow) -> Site:
    hours = {"start": row.window_start, "end": row.window_end}
    plain = {name: getattr(row, name) for name in Site.model_fields if name != "window"}
    return Site.model_validate({**plain, "window": hours if any(hours.values()) else None})

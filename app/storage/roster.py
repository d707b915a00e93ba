"""Reads and writes the roster."""

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from app.core.errors import ConflictError, NotFoundError
from app.domain.roster import RosterEntry, RosterPage
from app.storage.dialects import by_code_point, lock_table
from app.storage.tables.roster import RosterRow


def everyone(session: Session) -> dict[str, RosterEntry]:
    return {row.id: _entry(row) for row in session.scalars(select(RosterRow))}


def find(session: Session, technician_id: str) -> RosterEntry:
    if row := session.get(RosterRow, technician_id):
        return _entry(row)
    raise NotFoundError(f"The roster has no technician {technician_id}.")


def page(session: Session, limit: int, offset: int) -> RosterPage:
    order = by_code_point(session, RosterRow.id)
    rows = session.scalars(select(RosterRow).order_by(order).limit(limit).offset(offset))
    total = session.execute(select(func.count()).select_from(RosterRow)).scalar_one()
    return RosterPage(technicians=[_entry(row) for row in rows], total=total)


def lock(session: Session) -> None:
    lock_table(session, RosterRow)


def put(session: Session, entry: RosterEntry, *, overwrite: bool) -> bool:
    """Whether the entry is new."""
    lock(session)
    is_new = session.get(RosterRow, entry.id) is None
    if not (is_new or overwrite):
        raise ConflictError(f"The roster already has a technician {entry.id}.")
    session.merge(RosterRow(id=entry.id, entry=entry.model_dump(mode="json", exclude={"id"})))
    return is_new


def remove(session: Session, technician_id: str) -> None:
    lock(session)
    session.execute(delete(RosterRow).filter_by(id=find(session, technician_id).id))


def _entry(row: RosterRow) -> RosterEntry:
    return RosterEntry.model_validate(row.entry | {"id": row.id})

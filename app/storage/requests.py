"""What came of the requests that had an idempotency key."""

from datetime import timedelta
from typing import Any

from sqlalchemy import delete
from sqlalchemy.orm import Session

from app.core.clock import now
from app.storage.database import upsert
from app.storage.tables.days import RequestRow

KEPT = timedelta(hours=24)


def find_request(session: Session, caller: str, key: str) -> RequestRow | None:
    """None if the caller has not used the key, or did so too long ago."""
    row = session.get(RequestRow, (caller, key))
    return None if row is None or row.created_at < now() - KEPT else row


def claim_request(session: Session, caller: str, key: str, fingerprint: str) -> RequestRow:
    """The key's row, which is new unless the key was used. Whoever claims it meanwhile waits for this transaction."""
    session.execute(delete(RequestRow).where(RequestRow.created_at < now() - KEPT))
    claim = upsert(session, RequestRow).values(caller=caller, key=key, fingerprint=fingerprint, created_at=now())
    session.execute(claim.on_conflict_do_nothing())
    return session.get_one(RequestRow, (caller, key))


def save_outcome(row: RequestRow, outcome: dict[str, Any], day_id: str | None, programme_id: str | None) -> None:
    """Completes a claimed row. It is deleted with the day, or with the programme."""
    row.outcome, row.day_id, row.programme_id = outcome, day_id, programme_id


def forget_requests(session: Session, programme_id: str) -> None:
    """In place of a foreign key, which SQLite cannot add to a table."""
    session.execute(delete(RequestRow).filter_by(programme_id=programme_id))

"""Reads and writes a programme's failed samples."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.planning.fieldwork.repeats import FailedSample, OwedRepeat
from app.storage.tables.programmes import PositiveRow


def load_positives(session: Session, programme_id: str) -> list[FailedSample]:
    """In the order in which they were entered."""
    rows = session.scalars(select(PositiveRow).filter_by(programme_id=programme_id).order_by(PositiveRow.number))
    return [
        FailedSample(
            row.number, row.visit, row.at, row.since, [OwedRepeat(**each) for each in row.repeats], row.warnings
        )
        for row in rows
    ]


def add_positive(session: Session, programme_id: str, failed: FailedSample) -> None:
    """The programme's row must be locked."""
    repeats = [owed.model_dump(exclude_none=True) for owed in failed.repeats]
    session.add(PositiveRow(programme_id=programme_id, **vars(failed) | {"repeats": repeats}))
    session.flush()

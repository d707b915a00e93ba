"""Reads and writes stored programmes. The last few stay parsed, keyed by their stored form."""

import json
import secrets
from functools import lru_cache

from sqlalchemy import Text, cast, select
from sqlalchemy.orm import Session

from app.core.errors import NotFoundError
from app.domain.programme import Programme
from app.planning.programme.days import ProgrammeWithTravel
from app.storage.tables.programmes import ProgrammeRow, ProgrammeTravelRow
from app.travel.times import TravelTimes

_KEPT_PROGRAMMES = 2


def add_programme(session: Session, programme: Programme, packed_times: bytes | None) -> ProgrammeRow:
    row = ProgrammeRow(
        id=secrets.token_hex(8),
        name=programme.name,
        first=programme.first,
        last=programme.last,
        timezone=programme.timezone,
        visit_count=len(programme.visits),
        technician_count=len(programme.technicians),
    )
    save_programme(row, programme)
    session.add(row)
    session.flush()
    if packed_times is not None:
        session.add(ProgrammeTravelRow(programme_id=row.id, packed=packed_times))
    return row


def save_programme(row: ProgrammeRow, programme: Programme) -> None:
    row.document = programme.model_dump(mode="json", exclude_none=True)


def find_programme(session: Session, programme_id: str, *, lock: bool = False) -> ProgrammeRow:
    """Its row, or NotFoundError. Whoever releases a date, or adds or finishes a schedule, takes the lock first."""
    row = session.get(ProgrammeRow, programme_id, with_for_update=lock or None) if programme_id.isprintable() else None
    if row is None:
        raise NotFoundError(f"There is no programme {programme_id[:60]}.")
    return row


def load_programme(session: Session, row: ProgrammeRow) -> Programme:
    return _parsed(session.execute(select(cast(ProgrammeRow.document, Text)).filter_by(id=row.id)).scalar_one())


def load_with_travel(session: Session, row: ProgrammeRow) -> ProgrammeWithTravel:
    packed = session.scalar(select(ProgrammeTravelRow.packed).filter_by(programme_id=row.id))
    return ProgrammeWithTravel(load_programme(session, row), None if packed is None else TravelTimes.unpack(packed))


@lru_cache(_KEPT_PROGRAMMES)
def _parsed(document: str) -> Programme:
    return Programme.model_validate(json.loads(document))

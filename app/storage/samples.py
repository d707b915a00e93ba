"""Reads and writes the samples."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import ColumnElement, delete, func, select
from sqlalchemy.orm import Session

from app.domain.day import Day
from app.planning.events.samples import Taken
from app.storage.tables.days import DayRow
from app.storage.tables.events import SampleRow


class SampleFilter(NamedTuple):
    """Both dates are included."""

    first: date | None = None
    last: date | None = None
    site: str | None = None
    day_id: str | None = None

    def conditions(self) -> list[ColumnElement[bool]]:
        found = [SampleRow.date >= self.first] if self.first else []
        found += [SampleRow.date <= self.last] if self.last else []
        found += [SampleRow.site == self.site] if self.site else []
        return found + ([SampleRow.day_id == self.day_id] if self.day_id else [])


def record_samples(session: Session, day_id: str, day: Day, reports: Sequence[Taken]) -> None:
    """In the order of the log. A visit's first report gives its time, and the last that has one its record."""
    names = {person.id: person.name for person in day.technicians}
    stored = select(SampleRow).filter_by(day_id=day_id).where(SampleRow.visit.in_({each.visit for each in reports}))
    rows = {row.visit: row for row in session.scalars(stored)} if reports else {}
    for taken in reports:
        if (row := rows.get(taken.visit)) is None:
            visit, time = day.places[taken.visit], day.clock.moment(taken.time)
            row = SampleRow(day_id=day_id, visit=visit.id, site=visit.site or visit.id, name=visit.name)
            row.technician, row.technician_name = taken.technician, names[taken.technician]
            row.taken_at, row.date = time, time.date()
            session.add(rows.setdefault(visit.id, row))
        if taken.record is not None:
            row.record = taken.record


def forget_samples(session: Session, day_id: str) -> None:
    session.execute(delete(SampleRow).filter_by(day_id=day_id))


def count_samples(session: Session, wanted: SampleFilter) -> int:
    return session.execute(select(func.count()).select_from(SampleRow).where(*wanted.conditions())).scalar_one()


def find_samples(session: Session, wanted: SampleFilter, limit: int, offset: int) -> list[tuple[SampleRow, str]]:
    """Each with its day's time zone."""
    found = select(SampleRow, DayRow.timezone).join(DayRow).where(*wanted.conditions())
    page = found.order_by(SampleRow.taken_at, SampleRow.day_id, SampleRow.visit).limit(limit).offset(offset)
    return [(row, zone) for row, zone in session.execute(page)]

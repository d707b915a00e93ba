"""Reads a schedule that is to be written as a file."""

from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.errors import ConflictError, NotFoundError
from app.domain.plan import Status
from app.exports.schedules import Rota
from app.planning.programme.days import day_on
from app.storage.database import reading
from app.storage.programmes import find_programme, load_programme
from app.storage.schedules import find_schedule, schedule_of
from app.storage.solves import Which
from app.storage.tables.programmes import ScheduleDateRow, ScheduleRow


def load_rota(programme_id: str, which: Which, technician: str | None) -> Rota:
    """A schedule that is done, or one technician's part of it. Raises NotFoundError and ConflictError."""
    with reading() as session:
        row = find_schedule(session, programme_id, which)
        programme = load_programme(session, find_programme(session, programme_id))
        if row.status != Status.DONE:
            raise ConflictError(f"Schedule {row.number} has no routes to export: its status is {row.status}.")
        if technician is not None and all(person.id != technician for person in programme.technicians):
            raise NotFoundError(f"Schedule {row.number} has no technician {technician}.")
        schedule, earlier = schedule_of(session, row), _earlier_routes(session, row)
    crews = day_on(programme, programme.dates[0], [visit.id for visit in programme.visits if visit.crew != 1])
    return Rota(programme, schedule, crews, technician, earlier)


def _earlier_routes(session: Session, row: ScheduleRow) -> frozenset[tuple[date, str]]:
    working = select(ScheduleDateRow.date, ScheduleDateRow.content["working"]).filter_by(programme_id=row.programme_id)
    dates = session.execute(working.where(ScheduleDateRow.number < row.number))
    return frozenset((when, technician) for when, technicians in dates for technician in technicians or ())

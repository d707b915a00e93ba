"""The dates of a stored schedule. Each has a row, so that one is read without the routes of the others."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import date

from sqlalchemy import Select, insert, literal, select
from sqlalchemy.orm import Session, undefer

from app.domain.schedule import DateFigures, ScheduleDay
from app.domain.timetable import Timetable
from app.planning.programme.result import DateContent, DateResult
from app.planning.programme.task import DateInForce
from app.storage.tables.programmes import ScheduleDateRow, ScheduleRow


def add_dates(session: Session, row: ScheduleRow, dates: Sequence[DateResult], before: ScheduleRow | None) -> None:
    """Stores these dates, and copies all others from the schedule `before`."""
    for each in dates:
        values = {
            "date": each.figures.date,
            "figures": each.figures.model_dump(mode="json"),
            "content": asdict(each.content),
            "routes": [route.model_dump(mode="json", exclude_defaults=True) for route in each.routes],
            "timetable": each.timetable.dump(),
        }
        session.execute(insert(ScheduleDateRow), values | {"programme_id": row.programme_id, "number": row.number})
    if before is not None:
        copied = [column for column in ScheduleDateRow.__table__.columns if column.name != "number"]
        is_kept = ScheduleDateRow.date.not_in([each.figures.date for each in dates])
        kept = _dates(before).with_only_columns(*copied, literal(row.number)).where(is_kept)
        session.execute(insert(ScheduleDateRow).from_select([*copied, "number"], kept))


def contents_of(session: Session, row: ScheduleRow) -> dict[date, DateContent]:
    """Empty unless the schedule is done."""
    return {each.date: DateContent(**each.content) for each in session.scalars(_dates(row))}


def dates_in_force(session: Session, row: ScheduleRow, only: date | None = None) -> dict[date, DateInForce]:
    """All dates, or that one, with their routes in ticks."""
    return {
        each.date: DateInForce(
            DateFigures.model_validate(each.figures), DateContent(**each.content), Timetable.load(each.timetable)
        )
        for each in session.scalars(_dates(row, only).options(undefer(ScheduleDateRow.timetable)))
    }


def shown_dates(
    session: Session, row: ScheduleRow, released: Mapping[str, str], only: date | None = None, *, routes: bool = True
) -> list[ScheduleDay]:
    """`released` has the id of each released day, by its date as text."""
    dates = _dates(row, only).options(undefer(ScheduleDateRow.routes)) if routes else _dates(row, only)
    return [
        ScheduleDay(
            **each.figures,
            settled=str(each.date) in row.settled,
            day_id=released.get(str(each.date)),
            routes=each.routes if routes else [],
        )
        for each in session.scalars(dates.execution_options(yield_per=20))
    ]


def _dates(row: ScheduleRow, only: date | None = None) -> Select[ScheduleDateRow]:
    dates = select(ScheduleDateRow).filter_by(programme_id=row.programme_id, number=row.number)
    return dates.order_by(ScheduleDateRow.date) if only is None else dates.filter_by(date=only)

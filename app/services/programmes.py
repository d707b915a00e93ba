"""Creates, reads, lists and deletes programmes."""

from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core.settings import get_settings
from app.domain.release import ReleasedDate
from app.domain.stored_programme import ProgrammeList, ProgrammeSummary, StoredProgramme
from app.planning.programme.intake import read_programme
from app.services.days import find_sites
from app.services.idempotency import IdempotentRequest, Outcome
from app.services.progress import positives_of, progress_before
from app.services.roster import whole_roster
from app.storage.database import reading, writing
from app.storage.notices import notify
from app.storage.programmes import add_programme, find_programme, load_programme
from app.storage.queue import require_room
from app.storage.requests import forget_requests
from app.storage.schedules import find_schedule, released_days, schedule_of, start_schedule, summary_of
from app.storage.solves import SCHEDULES
from app.storage.tables.programmes import ProgrammeRow


def create_programme(body: Any, idempotent: IdempotentRequest) -> str:
    """Stores the programme, its first schedule and the job that solves it, all or none. Returns its id."""
    if earlier := idempotent.earlier_outcome():
        return str(earlier["programme_id"])
    new = read_programme(body, get_settings().timezone, find_sites, whole_roster)
    packed = new.located.times.pack() if new.located.times else None

    def store(session: Session) -> Outcome:
        row = add_programme(session, new.programme, packed)
        start_schedule(session, row, row.first, new.solve, progress_before(session, row, row.first))
        require_room(session, SCHEDULES)
        return {"programme_id": row.id}

    return str(idempotent.commit(store)["programme_id"])


def delete_programme(programme_id: str) -> None:
    """Deletes it with its schedules and positives, and stops a solve that is running. Released days stay."""
    with writing() as session:
        session.delete(find_programme(session, programme_id, lock=True))
        forget_requests(session, programme_id)
        notify(session, programme_id)


def stored_programme(programme_id: str, number: int | None, *, routes: bool = True) -> StoredProgramme:
    """With that schedule; or with the current one, and failing that the newest. Raises NotFoundError."""
    with reading() as session:
        row = find_programme(session, programme_id)
        current = None if number else SCHEDULES.current(session, programme_id)
        shown = current or find_schedule(session, row.id, number or SCHEDULES.next_number(session, row.id) - 1)
        released = sorted(released_days(session, row.id).items())
        programme, positives = load_programme(session, row), positives_of(session, row)
        warnings = [*programme.warnings, *(warning for each in positives for warning in each.warnings)]
        return StoredProgramme(
            **dict(programme) | {"warnings": warnings},
            id=row.id,
            created_at=row.created_at,
            released=[ReleasedDate(date=when, day_id=day_id) for when, day_id in released],
            positives=positives,
            schedule=schedule_of(session, shown, routes=routes),
        )


def programme_list(limit: int, offset: int) -> ProgrammeList:
    """A page of the stored programmes, each with its newest schedule."""
    order = ProgrammeRow.first.desc(), ProgrammeRow.created_at.desc(), ProgrammeRow.id.desc()
    with reading() as session:
        rows = session.scalars(select(ProgrammeRow).order_by(*order).limit(limit).offset(offset)).all()
        newest = SCHEDULES.newest_of_each(session, [row.id for row in rows])
        total = session.execute(select(func.count()).select_from(ProgrammeRow)).scalar_one()
    columns = ProgrammeSummary.model_fields.keys() - {"schedule"}
    programmes = [
        ProgrammeSummary(schedule=summary_of(newest[row.id]), **{name: getattr(row, name) for name in columns})
        for row in rows
    ]
    return ProgrammeList(programmes=programmes, total=total)

"""Releases a programme's date as a day."""

from datetime import date
from typing import NamedTuple

from sqlalchemy.orm import Session

from app.core.errors import ConflictError, invalid
from app.domain.plan import UNFINISHED, Cause
from app.domain.plan_input import SolveInput
from app.domain.programme import Programme
from app.planning.fieldwork.release import release_of
from app.services.idempotency import IdempotentRequest, Outcome
from app.storage.database import reading
from app.storage.days import add_day
from app.storage.plans import add_plan, draft_plan, finish
from app.storage.programmes import find_programme, load_programme, load_with_travel
from app.storage.schedule_dates import dates_in_force
from app.storage.schedules import settled_of
from app.storage.solves import SCHEDULES
from app.storage.tables.programmes import ProgrammeRow, ReleaseRow, ScheduleRow


class Released(NamedTuple):
    day_id: str
    is_new: bool


class ScheduleOpenError(ConflictError):
    """The date has to wait for a schedule that is being solved."""


def release(programme_id: str, when: date, idempotent: IdempotentRequest) -> Released:
    """Stores the day and its first plan, unless the date has them. Raises InvalidError and ConflictError."""
    if earlier := idempotent.earlier_outcome():
        return Released(**earlier)
    with reading() as session:
        row = find_programme(session, programme_id)
        if known := session.get(ReleaseRow, (programme_id, when)):
            return Released(known.day_id, is_new=False)
        schedule = _schedule_for(session, row, when)
        source, scheduled = load_with_travel(session, row), dates_in_force(session, schedule, when)[when]
        counted = settled_of(schedule).get(when)
    # It may ask the router for the roads, so nothing is locked yet.
    made, content = release_of(source, when, scheduled, counted), scheduled.content

    def store(session: Session) -> Outcome:
        if known := session.get(ReleaseRow, (programme_id, when)):
            return Released(known.day_id, is_new=False)._asdict()
        if _schedule_for(session, find_programme(session, programme_id), when).number != schedule.number:
            raise ScheduleOpenError(f"A new schedule took over while {when} was being released. Send this again.")
        day = add_day(session, made.day, made.packed_times)
        finish(plan := draft_plan(session, day.id, Cause.FIRST, SolveInput(), revision=0), made.plan)
        add_plan(session, plan)
        origin = {"schedule": schedule.number, "visits": content.routine, "repeats": content.repeats}
        session.add(ReleaseRow(programme_id=programme_id, date=when, day_id=day.id, **origin))
        return Released(day.id, is_new=True)._asdict()

    return Released(**idempotent.commit(store, programme_id=programme_id))


def _schedule_for(session: Session, row: ProgrammeRow, when: date) -> ScheduleRow:
    _require_worked(load_programme(session, row), when)
    newest, current = SCHEDULES.newest(session, row.id), SCHEDULES.current(session, row.id)
    if newest and newest.status in UNFINISHED and (current is None or str(when) not in newest.settled):
        detail = f"Schedule {newest.number} is {newest.status}, and decides the routes of {when}."
        raise ScheduleOpenError(f"{detail} Wait for it or stop it, and send this again.", schedule=newest.number)
    if current is None:
        raise ConflictError("The programme has no finished schedule to release a date from. Schedule it again.")
    return current


def _require_worked(programme: Programme, when: date) -> None:
    if not programme.first <= when <= programme.last:
        raise invalid("date", f"{when} is outside the programme, which runs from {programme.first} to {programme.last}")
    if when not in programme.dates:
        later = next((f". The next is {each}" for each in programme.dates if each > when), "")
        raise invalid("date", f"{when}, a {when:%A}, is not one of the programme's worked dates{later}")
    if len(programme.away_on(when)) == len(programme.technicians):
        raise invalid("date", f"every technician is away on {when}, so it has no routes to release")

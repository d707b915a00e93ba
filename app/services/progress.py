"""Reads how far a programme has come: what its next schedule counts, and where its repeat samples stand."""

from collections.abc import Collection, Mapping
from datetime import date, timedelta

from sqlalchemy.orm import Session

from app.core.clock import now
from app.domain.plan import UNFINISHED
from app.domain.positives import Positive
from app.planning.fieldwork.positives import ScheduledRepeat, positive_of
from app.planning.fieldwork.progress import Progress, progress_of
from app.planning.fieldwork.repeats import FailedSample, Fieldwork
from app.planning.fieldwork.served import visit_stops
from app.storage.positives import load_positives
from app.storage.programmes import load_programme
from app.storage.releases import load_released
from app.storage.schedule_dates import contents_of, dates_in_force
from app.storage.schedules import repeats_of, settled_of
from app.storage.solves import SCHEDULES
from app.storage.tables.programmes import ProgrammeRow, ScheduleRow

# A night shift runs into the next date, and a time zone moves a date by another.
_DATES_BEFORE = timedelta(days=2)


def progress_before(session: Session, row: ProgrammeRow, start: date, keeping: ScheduleRow | None = None) -> Progress:
    """For a schedule from `start`. A date before it that is not released counts nothing, or as it does in `keeping`."""
    positives = load_positives(session, row.id)
    assumed = {} if keeping is None else counted_by(session, keeping)
    return progress_of(load_fieldwork(session, row, positives, start), positives, assumed)


def counted_by(session: Session, schedule: ScheduleRow) -> Mapping[date, list[str]]:
    """The routine visits on each date that the schedule does not know as released. One that it gave up has none."""
    current = SCHEDULES.current(session, schedule.programme_id)
    planned = {when: each.routine for when, each in contents_of(session, current).items()} if current else {}
    counted = planned | settled_of(schedule)
    return {when: visits for when, visits in counted.items() if str(when) not in schedule.released}


def load_fieldwork(
    session: Session, row: ProgrammeRow, positives: Collection[FailedSample], start: date, first: date = date.min
) -> Fieldwork:
    """With the released days from `first` on."""
    programme = load_programme(session, row)
    return Fieldwork(
        programme, row.created_at, load_released(session, row.id, programme, positives, first), start, now()
    )


def latest_schedule(session: Session, programme_id: str) -> ScheduleRow | None:
    """The one that is being solved, or else the current one."""
    newest = SCHEDULES.newest(session, programme_id)
    return newest if newest and newest.status in UNFINISHED else SCHEDULES.current(session, programme_id)


def positives_of(session: Session, row: ProgrammeRow) -> list[Positive]:
    positives = load_positives(session, row.id)
    if not positives or (schedule := latest_schedule(session, row.id)) is None:
        return []
    first = min(failed.since for failed in positives).date() - _DATES_BEFORE
    work, scheduled = load_fieldwork(session, row, positives, schedule.start, first), _scheduled(session, schedule)
    return [positive_of(failed, work, scheduled) for failed in positives]


def _scheduled(session: Session, schedule: ScheduleRow) -> list[ScheduledRepeat]:
    """Where the schedule has put its repeats or, while it is being solved, is asked to. In the order of their dates."""
    repeats = repeats_of(schedule)
    if schedule.status in UNFINISHED or not repeats:
        return [ScheduledRepeat(each.visit, each.on) for each in sorted(repeats, key=lambda each: each.on)]
    found, settled = [], settled_of(schedule)
    for when, content in contents_of(session, schedule).items():
        made = {each.visit for each in repeats if each.on <= when and each.visit in content.visits}
        if made and when not in settled:
            stops = visit_stops(dates_in_force(session, schedule, when)[when].timetable, None)
            found += [ScheduledRepeat(stop.id, when, stop.begin) for stop in stops if stop.id in made]
            repeats = tuple(each for each in repeats if each.on > when or each.visit not in made)
    return found

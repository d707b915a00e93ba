"""Reads a stored day as it stands."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.days.model import Day
from app.days.problem import Converter
from app.days.store import first_day, travel_times
from app.days.tables import DayRow
from app.events.course import Ground
from app.events.replan import Replan
from app.events.store import standing
from app.events.tables import StateRow
from app.plans.situation import Situation


def load_day(session: Session, row: DayRow) -> Day:
    """The day with what its events have added and changed."""
    changed = session.scalar(select(StateRow.day).filter_by(day_id=row.id))
    return Day.model_validate(changed) if changed else first_day(row)


def load_situation(session: Session, row: DayRow, batches: int) -> Situation:
    """What the day's next plan is made from. `batches` is how many batches of events the day has."""
    day = load_day(session, row)
    times, (state, before) = travel_times(session, row.id, day), standing(session, row.id)
    if batches:
        return Replan.of(Ground(day, times), state, before)
    return Situation(day, Converter(day, times).problem(), before)

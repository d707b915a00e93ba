"""Reads a stored day as it stands."""

from sqlalchemy.orm import Session

from app.days.model import Day
from app.days.problem import Converter
from app.days.store import first_day, travel_times
from app.days.tables import DayRow
from app.plans.situation import Situation
from app.plans.store import current_plan, timetable_of


def load_day(session: Session, row: DayRow) -> Day:
    """The day with what its events have added and changed."""
    return first_day(row)


def load_situation(session: Session, row: DayRow, batches: int) -> Situation:
    """What a plan that reflects the first `batches` batches of events is made from."""
    day = first_day(row)
    problem = Converter(day, travel_times(session, row.id, day)).problem()
    return Situation(day, problem, timetable_of(current_plan(session, row.id)))

"""Reads a stored day as it stands."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.domain.day import Day
from app.planning.events.replan import Replan
from app.planning.planning_input import PlanningInput
from app.planning.problem import DayWithTravel
from app.storage.days import first_day, travel_times
from app.storage.events import load_state
from app.storage.tables.days import DayRow
from app.storage.tables.events import StateRow


def load_day(session: Session, row: DayRow) -> Day:
    """The day with what its events have added and changed."""
    changed = session.scalar(select(StateRow.day).filter_by(day_id=row.id))
    return Day.model_validate(changed) if changed else first_day(row)


def load_planning_input(session: Session, row: DayRow, batches: int) -> PlanningInput:
    """What the day's next plan is made from. `batches` is how many batches of events the day has."""
    day = load_day(session, row)
    times, (state, _, before) = travel_times(session, row.id, day), load_state(session, row.id)
    if batches:
        return Replan.of(DayWithTravel(day, times), state, before)
    return PlanningInput.before_events(DayWithTravel(day, times), before)

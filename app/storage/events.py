"""Reads and writes the event log and the state that it adds up to."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.domain.day import Day
from app.domain.day_state import State
from app.domain.timetable import Timetable
from app.storage.plans import current_plan, timetable_of
from app.storage.tables.events import StateRow
from app.storage.tables.plans import PlanRow


def batch_count(session: Session, day_id: str) -> int:
    return session.scalar(select(StateRow.batches).filter_by(day_id=day_id)) or 0


def load_state(session: Session, day_id: str) -> tuple[State, PlanRow | None, Timetable | None]:
    """The day's state, its current plan, and that plan's routes."""
    stored = session.execute(select(StateRow.batches, StateRow.state).filter_by(day_id=day_id)).first()
    plan = current_plan(session, day_id)
    batches, state, timetable = *(stored or (0, {})), timetable_of(plan)
    if plan and timetable and plan.batches == batches:
        return State.load(state | {"routes": {}}).following(timetable), plan, timetable
    return State.load(state), plan, timetable


def save_state(session: Session, day_id: str, batches: int, state: State, changed: Day | None) -> None:
    """The day's row must be locked."""
    row = session.get(StateRow, day_id) or StateRow(day_id=day_id)
    row.batches, row.state = batches, state.dump()
    if changed:
        row.day = changed.model_dump(mode="json", exclude_none=True)
    session.add(row)

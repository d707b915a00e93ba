"""Reads and writes the event log and the state that it adds up to."""

import zlib
from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.domain.day import Day
from app.domain.day_state import State
from app.domain.timetable import Timetable
from app.domain.travel import StraightLine
from app.planning.problem import DayWithTravel
from app.storage.days import list_technicians
from app.storage.plans import current_plan, timetable_of
from app.storage.tables.days import TravelRow
from app.storage.tables.events import BatchRow, StateRow
from app.storage.tables.plans import PlanRow

_NODES_AT_ONCE = 16


class StoredState(NamedTuple):
    state: State
    revision: int
    # The day's current plan, and its routes.
    plan: PlanRow | None
    timetable: Timetable | None

    @property
    def is_planned(self) -> bool:
        """Whether the current plan reflects every batch and undo."""
        return self.plan is not None and self.plan.revision == self.revision


def batch_count(session: Session, day_id: str) -> int:
    return session.scalar(select(func.max(BatchRow.number)).filter_by(day_id=day_id)) or 0


def load_state(session: Session, day_id: str) -> StoredState:
    stored = session.execute(select(StateRow.revision, StateRow.state).filter_by(day_id=day_id)).first()
    plan = current_plan(session, day_id)
    revision, state, timetable = *(stored or (0, {})), timetable_of(plan)
    if plan and timetable and plan.revision == revision:
        return StoredState(State.load(state | {"routes": {}}).following(timetable), revision, plan, timetable)
    return StoredState(State.load(state), revision, plan, timetable)


def save_state(session: Session, plan: PlanRow, state: State, before: DayWithTravel, after: DayWithTravel) -> None:
    """Stores what the plan is to be made from, and the day as far as it has changed. The day's row must be locked."""
    row = session.get(StateRow, plan.day_id) or StateRow(day_id=plan.day_id)
    row.revision, row.state = plan.revision, state.dump()
    session.add(row)
    if after.day is not before.day:
        row.day = after.day.model_dump(mode="json", exclude_none=True)
        list_technicians(session, plan.day_id, after.day)
    if _must_store_times(before, after):
        session.merge(TravelRow(day_id=plan.day_id, packed=after.times.pack()))


def _must_store_times(before: DayWithTravel, after: DayWithTravel) -> bool:
    """Straight lines are worked out on loading. So are a few nodes of a network, which is quicker than storing all."""
    if after.times.network:
        return len(after.times.names) // _NODES_AT_ONCE > len(before.times.names) // _NODES_AT_ONCE
    return after.times is not before.times and not isinstance(after.day.travel, StraightLine)


def pack_day(day: Day) -> bytes:
    return zlib.compress(day.model_dump_json(exclude_none=True).encode(), level=1)


def day_before(session: Session, day_id: str, batch: int) -> Day | None:
    """The day as it was before a batch that has a checkpoint. None if no batch has changed it since."""
    changed = select(BatchRow.day_before).filter_by(day_id=day_id).where(BatchRow.day_before.is_not(None))
    packed = session.scalar(changed.where(BatchRow.number >= batch).order_by(BatchRow.number).limit(1))
    return None if packed is None else Day.model_validate_json(zlib.decompress(packed))

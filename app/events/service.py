"""Records batches of events, rehearses them, and reads the log."""

import logging
from dataclasses import dataclass
from functools import cache, partial
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.access.caller import Caller
from app.clock import DayClock
from app.database import now, reading, writing
from app.days.idempotency import Attempt
from app.days.model import Day
from app.days.store import find_day, travel_times
from app.days.tables import DayRow, TravelRow
from app.events import store
from app.events.additions import AskRouter
from app.events.course import Ground
from app.events.inputs import BatchInput, new_visit
from app.events.intake import take_batch
from app.events.replan import Replan
from app.events.rights import as_sent_by, require_reached
from app.events.schemas import Batch, EventLog
from app.events.state import State
from app.events.tables import BatchRow
from app.events.times import batch_time
from app.jobs.queue import Lane
from app.plans.inputs import SolveInput
from app.plans.loading import load_day
from app.plans.schemas import Cause
from app.plans.store import draft_plan, require_newest, start_plan
from app.plans.tables import PlanRow
from app.plans.task import Task, require_support
from app.plans.timetable import Timetable
from app.sites.register import lookup
from app.travel.inputs import Osrm, StraightLine
from app.travel.osrm import RoadTimes, road_times
from app.travel.osrm_client import RouterError
from app.travel.straight_line import Point
from solver import Method

log = logging.getLogger(__name__)

# A batch that asks for more than this waits with the long solves, so that it delays no other day's alert.
QUICK_SECONDS = 5
QUICK_ITERATIONS = 50_000


@dataclass(frozen=True)
class Folded:
    """A day with a batch applied, not yet stored."""

    ground: Ground
    state: State
    at: int
    before: Timetable | None
    plan: PlanRow
    day_changed: bool
    times_changed: bool

    def replan(self) -> Replan:
        return Replan.of(self.ground, self.state, self.before)


def record(day_id: str, batch: BatchInput, caller: Caller, once: Attempt) -> int:
    """Stores the batch, its plan and the job that solves it, all or none. Returns the plan's number."""
    ask = cache(_ask_router)
    if any(map(new_visit, batch.events)):
        with reading() as session:
            if earlier := once.recall(session):
                return int(earlier["number"])
            row = find_day(session, day_id)
            if isinstance((day := load_day(session, row)).travel, Osrm):
                # The router's answer is kept, so that nobody waits for it behind the day's lock.
                _folded(session, row, day, batch, caller, ask)
    with writing() as session:
        row = find_day(session, day_id, lock=True)
        if earlier := once.claim(session):
            return int(earlier["number"])
        folded = _folded(session, row, load_day(session, row), batch, caller, ask)
        _store(session, folded, batch, caller)
        once.record(session, {"number": folded.plan.number}, day_id)
        return folded.plan.number


def rehearsal(day_id: str, batch: BatchInput, caller: Caller) -> tuple[PlanRow, Task]:
    """The plan that the batch would start, and its solve."""
    with reading() as session:
        row = find_day(session, day_id)
        folded = _folded(session, row, load_day(session, row), batch, caller, _ask_router)
    return folded.plan, Task(folded.replan(), batch.solve.options(), Cause.EVENTS)


def _folded(session: Session, row: DayRow, day: Day, batch: BatchInput, caller: Caller, ask: AskRouter) -> Folded:
    state, before = store.standing(session, row.id)
    at = batch_time(day, batch.at, state.now, now())
    require_reached(caller, at, state.now, day.clock.ticks(now()))
    events = as_sent_by(caller, batch, state, day.clock.moment(at))
    require_newest(session, row.id, batch.based_on)
    stored = None if isinstance(day.travel, StraightLine) else travel_times(session, row.id, day)
    ground, state = take_batch(day, stored, state, at, events, partial(lookup, session), ask)
    plan = draft_plan(session, row.id, Cause.EVENTS, batch.solve, store.batch_count(session, row.id) + 1)
    grown = stored is not None and ground.times is not stored
    folded = Folded(ground, state, at, before, plan, ground.day is not day, grown)
    require_support(batch.solve, folded.replan)
    return folded


def _ask_router(points: tuple[Point, ...], known: int) -> RoadTimes | None:
    try:
        return road_times(points, known, hurry=True)
    except RouterError as error:
        log.warning("Travel to a new place is estimated. %s", error)
        return None


def _store(session: Session, folded: Folded, batch: BatchInput, caller: Caller) -> None:
    plan = folded.plan
    session.add(
        BatchRow(
            day_id=plan.day_id,
            number=plan.batches,
            at=folded.at,
            received_at=plan.created_at,
            sent_by=caller.model_dump(mode="json"),
            plan=plan.number,
            events=[event.model_dump(mode="json", exclude_unset=True) for event in batch.events],
        )
    )
    store.save_state(
        session, plan.day_id, plan.batches, folded.state, folded.ground.day if folded.day_changed else None
    )
    if folded.times_changed:
        session.merge(TravelRow(day_id=plan.day_id, packed=folded.ground.times.pack()))
    start_plan(session, plan, _lane(batch.solve))


def _lane(solve: SolveInput) -> Lane:
    if solve.seconds is not None:
        return Lane.REPLAN if solve.seconds <= QUICK_SECONDS else Lane.SOLVE
    return Lane.REPLAN if solve.method == Method.ILS and (solve.iterations or 0) <= QUICK_ITERATIONS else Lane.SOLVE


def event_log(day_id: str, limit: int, offset: int) -> EventLog:
    with reading() as session:
        day = find_day(session, day_id)
        clock = DayClock(day.date, ZoneInfo(day.timezone))
        page = select(BatchRow).filter_by(day_id=day_id).order_by(BatchRow.number).limit(limit).offset(offset)
        batches = [
            Batch.model_validate(
                {name: getattr(row, name) for name in Batch.model_fields} | {"at": clock.moment(row.at)}
            )
            for row in session.scalars(page)
        ]
        return EventLog(batches=batches, total=store.batch_count(session, day_id))

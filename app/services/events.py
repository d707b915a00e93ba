"""Applies batches of events, for good or as a dry run, and reads the log."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any
from zoneinfo import ZoneInfo

from anyio import to_thread
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.clock import DayClock, now
from app.domain.caller import Caller
from app.domain.day_state import State
from app.domain.event_log import Batch, BatchBasis, EventLog
from app.domain.events import BatchInput, Event, new_visit
from app.domain.plan import Cause, Plan
from app.domain.plan_input import SolveInput
from app.domain.site import Site
from app.domain.timetable import Timetable
from app.domain.travel import StraightLine
from app.planning.events.additions import AskRouter
from app.planning.events.intake import take_batch
from app.planning.events.replan import Replan
from app.planning.events.rights import as_sent_by, require_reached
from app.planning.events.times import batch_time
from app.planning.intake.places import FindSites
from app.planning.problem import DayWithTravel
from app.planning.task import Task, require_support
from app.services import dry_runs
from app.services.idempotency import IdempotentRequest, Outcome
from app.services.visibility import plan_for
from app.storage import events as store
from app.storage.database import reading
from app.storage.days import find_day
from app.storage.loading import load_day, load_located
from app.storage.plans import draft_plan, finish, plan_of, require_newest, start_plan
from app.storage.queue import QueueName
from app.storage.register import lookup
from app.storage.tables.days import TravelRow
from app.storage.tables.events import BatchRow
from app.storage.tables.plans import PlanRow
from app.travel.osrm import RoadTimes, road_times
from app.travel.osrm_client import RouterError
from app.travel.straight_line import Point
from solver import Method

log = logging.getLogger(__name__)

# A batch that asks for more than this waits with the long solves, so that it delays no other day's alert.
QUICK_SECONDS = 5
QUICK_ITERATIONS = 50_000
_NODES_AT_ONCE = 16


@dataclass(frozen=True)
class AppliedBatch:
    """A day with a batch applied, not yet stored."""

    located: DayWithTravel
    state: State
    at: int
    before: Timetable | None
    plan: PlanRow
    basis: BatchBasis
    day_changed: bool
    times_changed: bool

    def replan(self) -> Replan:
        return Replan.of(self.located, self.state, self.before)


def apply_batch(day_id: str, batch: BatchInput, caller: Caller, idempotent: IdempotentRequest) -> int:
    """Stores the batch, its plan and the job that solves it, all or none. Returns the plan's number."""
    ask = cache(_ask_router)
    if any(map(new_visit, batch.events)):
        if earlier := idempotent.earlier_outcome():
            return int(earlier["number"])
        with reading() as session:
            if load_day(session, find_day(session, day_id)).travel.source == "osrm":
                # The router's answer is kept, so that nobody waits for it behind the day's lock.
                _apply(session, day_id, batch, caller, ask)

    def save(session: Session) -> Outcome:
        applied = _apply(session, day_id, batch, caller, ask)
        _store(session, applied, batch, caller)
        return {"number": applied.plan.number}

    return int(idempotent.commit(save, day_id)["number"])


async def dry_run(day_id: str, batch: BatchInput, caller: Caller) -> Plan:
    """The plan that the batch would lead to, as the caller may see it. Nothing is stored."""

    def prepare() -> tuple[PlanRow, Task]:
        with reading() as session:
            applied = _apply(session, day_id, batch, caller, _ask_router)
        return applied.plan, Task(applied.replan(), batch.solve.options(), Cause.EVENTS)

    row, task = await to_thread.run_sync(prepare)
    finish(row, await dry_runs.run(task))
    return plan_for(plan_of(row), caller)


def _apply(session: Session, day_id: str, batch: BatchInput, caller: Caller, ask: AskRouter) -> AppliedBatch:
    stored = load_located(session, find_day(session, day_id))
    day = stored.day
    state, in_force, before = store.load_state(session, day_id)
    at = batch_time(day, batch.at, state.now, now())
    require_reached(caller, at, state.now, day.clock.ticks(now()))
    events = as_sent_by(caller, batch, state, day.clock.moment(at))
    require_newest(session, day_id, batch.based_on)
    basis = BatchBasis(events=_as_json(events), plan_in_force=in_force.number if in_force else None)
    located, state = take_batch(stored, state, at, events, *_noting(basis, partial(lookup, session), ask))
    plan = draft_plan(session, day_id, Cause.EVENTS, batch.solve, store.batch_count(session, day_id) + 1)
    grown = _must_store_times(stored, located)
    applied = AppliedBatch(located, state, at, before, plan, basis, located.day is not day, grown)
    require_support(batch.solve, applied.replan)
    return applied


def _must_store_times(before: DayWithTravel, after: DayWithTravel) -> bool:
    """Straight lines are worked out on loading. So are a few nodes of a network, which is quicker than storing all."""
    step = _NODES_AT_ONCE if after.times.network else 1
    has_grown = len(after.times.names) // step > len(before.times.names) // step
    return has_grown and not isinstance(after.day.travel, StraightLine)


def _noting(basis: BatchBasis, find_sites: FindSites, ask: AskRouter) -> tuple[FindSites, AskRouter]:
    """The same two sources, which also write what they answer into `basis`."""

    def find_and_note(ids: Iterable[str]) -> Mapping[str, Site]:
        found = find_sites(ids)
        basis.sites |= found
        return found

    def ask_and_note(points: tuple[Point, ...], known: int) -> RoadTimes | None:
        roads = ask(points, known)
        basis.snap_metres = roads.snap_metres[known:].tolist() if roads else None
        return roads

    return find_and_note, ask_and_note


def _as_json(events: Iterable[Event]) -> list[dict[str, Any]]:
    return [event.model_dump(mode="json", exclude_unset=True) for event in events]


def _ask_router(points: tuple[Point, ...], known: int) -> RoadTimes | None:
    try:
        return road_times(points, known, hurry=True)
    except RouterError as error:
        log.warning("Travel to a new place is estimated. %s", error)
        return None


def _store(session: Session, applied: AppliedBatch, batch: BatchInput, caller: Caller) -> None:
    plan = applied.plan
    session.add(
        BatchRow(
            day_id=plan.day_id,
            number=plan.batches,
            at=applied.at,
            received_at=plan.created_at,
            sent_by=caller.model_dump(mode="json"),
            plan=plan.number,
            events=_as_json(batch.events),
            basis=applied.basis.model_dump(mode="json", exclude_defaults=True),
        )
    )
    store.save_state(
        session, plan.day_id, plan.batches, applied.state, applied.located.day if applied.day_changed else None
    )
    if applied.times_changed:
        session.merge(TravelRow(day_id=plan.day_id, packed=applied.located.times.pack()))
    start_plan(session, plan, _queue_for(batch.solve))


def _queue_for(solve: SolveInput) -> QueueName:
    if solve.seconds is not None:
        return QueueName.REPLAN if solve.seconds <= QUICK_SECONDS else QueueName.SOLVE
    return (
        QueueName.REPLAN
        if solve.method == Method.ILS and (solve.iterations or 0) <= QUICK_ITERATIONS
        else QueueName.SOLVE
    )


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

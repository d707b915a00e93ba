"""Adds plans to a day, reads them, and stops them."""

from contextlib import suppress
from dataclasses import dataclass

from anyio import to_thread
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.errors import ConflictError
from app.domain.plan import UNFINISHED, Cause, Plan, PlanList
from app.domain.plan_input import PlanInput, Routes
from app.planning.by_hand import arranged
from app.planning.planning_input import PlanningInput
from app.planning.task import Task, require_support
from app.services import dry_runs
from app.services.idempotency import IdempotentRequest, Outcome
from app.storage import plans as store
from app.storage.database import is_outage, reading
from app.storage.days import find_day
from app.storage.loading import load_planning_input
from app.storage.queue import QueueName
from app.storage.tables.plans import PlanRow

# How often hand-made routes are timed again because the day changed meanwhile.
_TRIES = 3


class _DayChangedError(Exception):
    """The day got another plan while hand-made routes were timed."""


@dataclass(frozen=True)
class DraftPlan:
    """The day's next plan, not yet stored, with what it is made from."""

    row: PlanRow
    planning: PlanningInput
    version: tuple[int, int | None]


def draft(day_id: str, given: PlanInput) -> DraftPlan:
    """The day's next plan. Raises ConflictError for an old `based_on`, and InvalidError if the method refuses."""
    with reading() as session:
        day = find_day(session, day_id)
        store.require_newest(session, day_id, given.based_on)
        row = _next_row(session, day_id, given)
        made = DraftPlan(row, load_planning_input(session, day, row.batches), _version(session, day_id))
    require_support(given.solve, lambda: made.planning)
    return made


def add(day_id: str, given: PlanInput, idempotent: IdempotentRequest) -> int:
    """Starts a solve, or stores hand-made routes. Returns the new plan's number."""
    if earlier := idempotent.earlier_outcome():
        return int(earlier["number"])
    if given.routes is None:
        return _solve_again(day_id, given, idempotent)
    for _ in range(_TRIES):
        with suppress(_DayChangedError):
            return _take_routes(day_id, given, given.routes, idempotent)
    raise ConflictError("The day kept changing while these routes were timed. Read it, and send them again.")


def _solve_again(day_id: str, given: PlanInput, idempotent: IdempotentRequest) -> int:
    require_support(given.solve, lambda: draft(day_id, PlanInput()).planning)

    def start(session: Session) -> Outcome:
        store.require_newest(session, day_id, given.based_on)
        row = _next_row(session, day_id, given)
        store.start_plan(session, row, QueueName.SOLVE)
        return {"number": row.number}

    return int(idempotent.commit(start, day_id)["number"])


def _take_routes(day_id: str, given: PlanInput, routes: Routes, idempotent: IdempotentRequest) -> int:
    """Times the routes before the day is locked, as that can take seconds."""
    made = draft(day_id, given)
    store.finish(made.row, arranged(made.planning, routes))

    def save(session: Session) -> Outcome:
        if _version(session, day_id) != made.version:
            raise _DayChangedError
        store.add_plan(session, made.row)
        return {"number": made.row.number}

    return int(idempotent.commit(save, day_id)["number"])


async def dry_run(day_id: str, given: PlanInput) -> Plan:
    """The plan that `add` would make. Nothing is stored."""
    made = await to_thread.run_sync(draft, day_id, given)
    if given.routes is None:
        result = await dry_runs.run(Task(made.planning, given.solve.options()))
    else:
        result = await to_thread.run_sync(arranged, made.planning, given.routes)
    store.finish(made.row, result)
    return store.plan_of(made.row)


def _next_row(session: Session, day_id: str, given: PlanInput) -> PlanRow:
    # Each batch of events starts a plan, so the newest one has seen them all.
    newest = store.newest_plan(session, day_id)
    cause, solve = (Cause.SOLVE, given.solve) if given.routes is None else (Cause.MANUAL, None)
    return store.draft_plan(session, day_id, cause, solve, newest.batches if newest else 0)


def _version(session: Session, day_id: str) -> tuple[int, int | None]:
    """Changes whenever a plan is added or done."""
    current = store.current_plan(session, day_id)
    return store.next_number(session, day_id), current.number if current else None


def read(day_id: str, which: store.Which) -> Plan:
    """One plan. Raises NotFoundError."""
    with reading() as session:
        return store.plan_of(store.find_plan(session, day_id, which))


def history(day_id: str, limit: int, offset: int) -> PlanList:
    """A page of the day's plans, without their routes."""
    with reading() as session:
        find_day(session, day_id)
        page = select(PlanRow).filter_by(day_id=day_id).order_by(PlanRow.number).limit(limit).offset(offset)
        plans = [store.summary_of(row) for row in session.scalars(page)]
        return PlanList(plans=plans, total=store.next_number(session, day_id) - 1)


def stop(day_id: str, which: store.Which, idempotent: IdempotentRequest) -> int:
    """Asks a solve to end early, and returns its plan's number. A finished plan is left as it is."""

    def request_stop(session: Session) -> Outcome:
        row = store.find_plan(session, day_id, which)
        if row.status in UNFINISHED:
            row.stop_requested = True
        return {"number": row.number}

    return int(idempotent.commit(request_stop, day_id)["number"])


def is_open(day_id: str, which: store.Which) -> bool:
    """Whether the plan is queued or running. For `current`, whether any of the day's is."""
    plans = select(PlanRow.number).where(PlanRow.day_id == day_id, PlanRow.status.in_(UNFINISHED))
    try:
        with reading() as session:
            return session.scalar(plans if which == "current" else plans.filter_by(number=which)) is not None
    except Exception as error:
        # The plan outlasts an outage, and so may the wait.
        if is_outage(error):
            return True
        raise

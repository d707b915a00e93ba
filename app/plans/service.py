"""Adds plans to a day, reads them, and stops them."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.database import reading, writing
from app.days.idempotency import Attempt
from app.days.store import find_day
from app.errors import ApiError
from app.jobs.queue import Lane
from app.plans import store
from app.plans.by_hand import Routes, arranged
from app.plans.inputs import PlanInput
from app.plans.loading import load_situation
from app.plans.schemas import UNFINISHED, Cause, Plan, PlanList
from app.plans.situation import Situation
from app.plans.tables import PlanRow
from app.plans.task import require_support

# How often hand-made routes are timed again because the day changed meanwhile.
_TRIES = 3


@dataclass(frozen=True)
class Draft:
    """The day's next plan, not yet stored, with what it is made from."""

    row: PlanRow
    situation: Situation
    standing: tuple[int, int | None]


def draft(day_id: str, given: PlanInput) -> Draft:
    with reading() as session:
        day = find_day(session, day_id)
        store.require_newest(session, day_id, given.based_on)
        row = _next_row(session, day_id, given)
        made = Draft(row, load_situation(session, day, row.batches), _standing(session, day_id))
    require_support(given.solve, lambda: made.situation)
    return made


def add(day_id: str, given: PlanInput, once: Attempt) -> int:
    """Returns the new plan's number."""
    with reading() as session:
        if earlier := once.recall(session):
            return int(earlier["number"])
    return (
        _solve_again(day_id, given, once) if given.routes is None else _take_routes(day_id, given, given.routes, once)
    )


def _solve_again(day_id: str, given: PlanInput, once: Attempt) -> int:
    require_support(given.solve, lambda: draft(day_id, PlanInput()).situation)
    with writing() as session:
        find_day(session, day_id, lock=True)
        if earlier := once.claim(session):
            return int(earlier["number"])
        store.require_newest(session, day_id, given.based_on)
        row = _next_row(session, day_id, given)
        store.start_plan(session, row, Lane.SOLVE)
        once.record(session, {"number": row.number}, day_id)
        return row.number


def _take_routes(day_id: str, given: PlanInput, routes: Routes, once: Attempt) -> int:
    """Timing them can take seconds, so it is done before the day is locked."""
    for _ in range(_TRIES):
        made = draft(day_id, given)
        store.finish(made.row, arranged(made.situation, routes))
        with writing() as session:
            find_day(session, day_id, lock=True)
            if earlier := once.claim(session):
                return int(earlier["number"])
            if _standing(session, day_id) == made.standing:
                store.add_plan(session, made.row)
                once.record(session, {"number": made.row.number}, day_id)
                return made.row.number
    raise ApiError(409, "The day kept changing while these routes were timed. Read it, and send them again.")


def _next_row(session: Session, day_id: str, given: PlanInput) -> PlanRow:
    # Each batch of events starts a plan, so the newest one has seen them all.
    newest = store.newest_plan(session, day_id)
    cause, solve = (Cause.SOLVE, given.solve) if given.routes is None else (Cause.MANUAL, None)
    return store.draft_plan(session, day_id, cause, solve, newest.batches if newest else 0)


def _standing(session: Session, day_id: str) -> tuple[int, int | None]:
    """Changes whenever a plan is added or done."""
    current = store.current_plan(session, day_id)
    return store.next_number(session, day_id), current.number if current else None


def read(day_id: str, which: store.Which) -> Plan:
    with reading() as session:
        return store.plan_of(store.find_plan(session, day_id, which))


def history(day_id: str, limit: int, offset: int) -> PlanList:
    with reading() as session:
        find_day(session, day_id)
        page = select(PlanRow).filter_by(day_id=day_id).order_by(PlanRow.number).limit(limit).offset(offset)
        plans = [store.summary_of(row) for row in session.scalars(page)]
        return PlanList(plans=plans, total=store.next_number(session, day_id) - 1)


def stop(day_id: str, which: store.Which, once: Attempt) -> int:
    """Returns the plan's number. A finished plan is left as it is."""
    with writing() as session:
        find_day(session, day_id, lock=True)
        if earlier := once.claim(session):
            return int(earlier["number"])
        row = store.find_plan(session, day_id, which)
        if row.status in UNFINISHED:
            row.stop_requested = True
        once.record(session, {"number": row.number}, day_id)
        return row.number

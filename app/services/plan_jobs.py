"""A worker's side of a plan. Each function is one short transaction, and is safe to repeat."""

import math
from typing import Any

from sqlalchemy import ColumnElement, and_, select, update

from app.core.clock import now
from app.domain.plan import UNFINISHED, Cause, Progress, Status
from app.domain.plan_input import SolveInput
from app.planning.result import Result
from app.planning.task import Task
from app.storage.database import reading, writing
from app.storage.loading import load_planning_input
from app.storage.notices import notify
from app.storage.plans import finish
from app.storage.tables.days import DayRow
from app.storage.tables.plans import PlanRow
from solver import Progress as SolverProgress


def _unfinished(day_id: str, number: int) -> ColumnElement[bool]:
    return and_(PlanRow.day_id == day_id, PlanRow.number == number, PlanRow.status.in_(UNFINISHED))


def _change(day_id: str, number: int, **values: Any) -> int | None:
    """Returns the plan's attempts, or None if it is no longer open."""
    with writing() as session:
        change = update(PlanRow).where(_unfinished(day_id, number)).values(values)
        attempts = session.scalar(change.returning(PlanRow.attempts))
        notify(session, day_id)
        return attempts


def begin(day_id: str, number: int) -> int | None:
    """Marks the plan as running, and returns which attempt this is. None if it is finished, superseded or deleted."""
    return _change(day_id, number, status=Status.RUNNING, started_at=now(), attempts=PlanRow.attempts + 1)


def load_task(day_id: str, number: int) -> Task | None:
    """None if nobody wants the plan any more."""
    with reading() as session:
        plan = session.scalar(select(PlanRow).where(_unfinished(day_id, number)))
        if plan is None:
            return None
        planning = load_planning_input(session, session.get_one(DayRow, day_id))
        return Task(planning, SolveInput.model_validate(plan.solve).options(), Cause(plan.cause))


def should_stop(day_id: str, number: int) -> bool:
    """Whether the plan was stopped, superseded or deleted."""
    with reading() as session:
        return session.scalar(select(PlanRow.stop_requested).where(_unfinished(day_id, number))) is not False


def report_progress(day_id: str, number: int, progress: SolverProgress) -> None:
    shown = Progress(
        fraction=round(progress.fraction, 4),
        seconds=round(progress.seconds, 3),
        iterations=progress.iterations,
        objective=_finite(progress.objective),
        unserved=progress.unserved,
        lower_bound=_finite(progress.lower_bound),
    )
    _change(day_id, number, progress=shown.model_dump())


def _finite(minutes: float | None) -> float | None:
    return round(minutes, 4) if minutes is not None and math.isfinite(minutes) else None


def save(day_id: str, number: int, result: Result) -> bool:
    """Whether this call finished the plan. A plan that is finished, superseded or deleted is left alone."""
    with writing() as session:
        session.get(DayRow, day_id, with_for_update=True)
        plan = session.scalar(select(PlanRow).where(_unfinished(day_id, number)).with_for_update())
        if plan is not None:
            finish(plan, result)
            notify(session, day_id)
        return plan is not None


def fail(day_id: str, number: int, message: str) -> bool:
    """Like `save`, for a plan that cannot be made."""
    return _change(day_id, number, status=Status.FAILED, error=message, finished_at=now(), progress=None) is not None

"""A worker's side of a plan. A job may run twice, so each transaction is safe to repeat."""

import logging
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import ColumnElement, and_, select, update

import solver
from app.database import now, patiently, reading, writing
from app.days.tables import DayRow
from app.jobs.notices import notify
from app.plans.inputs import SolveInput
from app.plans.loading import load_situation
from app.plans.result import Result
from app.plans.schemas import UNFINISHED, Progress, Status
from app.plans.store import finish
from app.plans.tables import PlanRow
from app.plans.task import Task

log = logging.getLogger(__name__)

_LOOK_SECONDS = 0.2


def run_plan(day_id: str, number: int) -> None:
    """Solves and stores a plan, unless it is finished, superseded or deleted. It outlasts a database outage."""
    _change(day_id, number, status=Status.RUNNING, started_at=now(), attempts=PlanRow.attempts + 1)
    task = load_task(day_id, number)
    if task is None:
        return
    try:
        with _Line(day_id, number).kept_open() as line:
            result = task.run(line.report, line.stopped.is_set)
    except solver.UnsupportedError as error:
        fail_plan(day_id, number, str(error))
    except solver.BrokenRulesError as error:
        log.error("The solver's routes break the rules: %s", error)
        fail_plan(day_id, number, f"The solver's routes broke a rule, and were not stored: {error}.")
    else:
        patiently(lambda: save(day_id, number, result))


def fail_plan(day_id: str, number: int, message: str) -> None:
    """A plan that is finished, superseded or deleted is left alone."""
    _change(day_id, number, status=Status.FAILED, error=message, finished_at=now(), progress=None)


def load_task(day_id: str, number: int) -> Task | None:
    """None if nobody wants the plan any more."""
    with reading() as session:
        plan = session.scalar(select(PlanRow).where(_unfinished(day_id, number)))
        if plan is None:
            return None
        situation = load_situation(session, session.get_one(DayRow, day_id), plan.batches)
        return Task(situation, SolveInput.model_validate(plan.solve).options())


def save(day_id: str, number: int, result: Result) -> None:
    """A plan that is finished, superseded or deleted is left alone."""
    with writing() as session:
        session.get(DayRow, day_id, with_for_update=True)
        if plan := session.scalar(select(PlanRow).where(_unfinished(day_id, number)).with_for_update()):
            finish(plan, result)
            notify(session, day_id)


def _unfinished(day_id: str, number: int) -> ColumnElement[bool]:
    return and_(PlanRow.day_id == day_id, PlanRow.number == number, PlanRow.status.in_(UNFINISHED))


def _change(day_id: str, number: int, **values: Any) -> None:
    with writing() as session:
        if session.scalar(update(PlanRow).where(_unfinished(day_id, number)).values(values).returning(PlanRow.number)):
            notify(session, day_id)


class _Line:
    """Carries progress out and a stop in, on a thread of its own: the search never waits for the database."""

    def __init__(self, day_id: str, number: int) -> None:
        self._plan = day_id, number
        self._latest: solver.Progress | None = None
        self._closed = threading.Event()
        self.stopped = threading.Event()

    def report(self, progress: solver.Progress) -> None:
        self._latest = progress

    @contextmanager
    def kept_open(self) -> Iterator["_Line"]:
        threading.Thread(target=self._carry, name="plan-line", daemon=True).start()
        try:
            yield self
        finally:
            self._closed.set()

    def _carry(self) -> None:
        told = None
        while not self._closed.wait(_LOOK_SECONDS):
            try:
                with reading() as session:
                    if session.scalar(select(PlanRow.stop_requested).where(_unfinished(*self._plan))) is not False:
                        return self.stopped.set()
                if (latest := self._latest) and latest is not told:
                    _change(*self._plan, progress=_shown(told := latest).model_dump())
            except Exception:
                log.debug("Could not exchange progress with the database", exc_info=True)


def _shown(progress: solver.Progress) -> Progress:
    return Progress(
        fraction=round(progress.fraction, 4),
        seconds=round(progress.seconds, 3),
        iterations=progress.iterations,
        objective=_finite(progress.objective),
        unserved=progress.unserved,
        lower_bound=_finite(progress.lower_bound),
    )


def _finite(minutes: float | None) -> float | None:
    return round(minutes, 4) if minutes is not None and math.isfinite(minutes) else None

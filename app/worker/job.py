"""One job, as the solver process runs it."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from app.core import logs
from app.core.clock import now
from app.domain.plan import Cause
from app.services import plan_jobs
from app.storage import timings
from app.storage.database import cause, is_outage, retry_through_outages, writing
from app.storage.tables.plans import PlanRow
from solver import BrokenRulesError, Progress, UnsupportedError

log = logging.getLogger(__name__)

# A plan that takes down each worker that touches it must not go round for ever.
MOST_STARTS = 10
_STOP_POLL_SECONDS = 0.05
_PROGRESS_SECONDS = 0.25


def run(day_id: str, number: int) -> None:
    """Safe to repeat. An outage of the database delays the plan, and never fails it."""
    with logs.about(day_id=day_id, plan=number):
        if failure := _solve(day_id, number):
            log.error("The plan failed: %s", failure)
            retry_through_outages(lambda: plan_jobs.fail(day_id, number, failure))


def _solve(day_id: str, number: int) -> str | None:
    """Returns why the plan cannot be made, if so."""
    starts = retry_through_outages(lambda: plan_jobs.begin(day_id, number))
    if starts and starts > MOST_STARTS:
        return f"The solve was cut off {MOST_STARTS} times in a row, each time with its worker."
    task = retry_through_outages(lambda: plan_jobs.load_task(day_id, number)) if starts else None
    if task is None:
        return None
    started = time.perf_counter()
    try:
        with _ProgressReporter(day_id, number).open() as reporter:
            result = task.run(reporter.report, reporter.stop.is_set)
    except UnsupportedError as error:
        return str(error)
    except BrokenRulesError as error:
        return f"The solver's routes broke a rule, and were not kept: {error}"
    seconds = time.perf_counter() - started
    if retry_through_outages(lambda: plan_jobs.save(day_id, number, result)):
        log.info("Planned", extra={"seconds": round(seconds, 3)})
        with _despite_outages():
            _observe_timings(day_id, number, seconds)
    return None


def _observe_timings(day_id: str, number: int, seconds: float) -> None:
    with writing() as session:
        timings.observe(session, timings.SOLVE, seconds)
        if (plan := session.get(PlanRow, (day_id, number))) and plan.cause == Cause.EVENTS:
            timings.observe(session, timings.REPLAN, ((plan.finished_at or now()) - plan.created_at).total_seconds())


class _ProgressReporter:
    """Talks to the database on a thread of its own, so that the search never waits for it."""

    def __init__(self, day_id: str, number: int) -> None:
        self._plan = day_id, number
        self._progress: Progress | None = None
        self._closed = threading.Event()
        self.stop = threading.Event()

    def report(self, progress: Progress) -> None:
        self._progress = progress

    @contextmanager
    def open(self) -> Iterator["_ProgressReporter"]:
        threading.Thread(target=self._exchange, name="progress", daemon=True).start()
        try:
            yield self
        finally:
            self._closed.set()

    def _exchange(self) -> None:
        reported, due = None, time.monotonic() + _PROGRESS_SECONDS
        while not self._closed.wait(_STOP_POLL_SECONDS):
            with _despite_outages():
                if plan_jobs.should_stop(*self._plan):
                    return self.stop.set()
                if (progress := self._progress) and progress is not reported and time.monotonic() >= due:
                    plan_jobs.report_progress(*self._plan, progress)
                    reported, due = progress, time.monotonic() + _PROGRESS_SECONDS
        return None


@contextmanager
def _despite_outages() -> Iterator[None]:
    """For what a plan can do without."""
    try:
        yield
    except Exception as error:
        if not is_outage(error):
            log.exception("Could not report on the solve: %s", cause(error))

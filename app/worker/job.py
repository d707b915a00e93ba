"""One job, as the solver process runs it."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from app.core import logs
from app.services.plan_jobs import plan_jobs
from app.services.schedule_jobs import schedule_jobs
from app.services.solve_jobs import OutdatedError, SolveJobs
from app.storage.database import cause, is_outage, retry_through_outages, writing
from app.storage.queue import QueueName
from solver import BrokenRulesError, Progress, UnsupportedError

log = logging.getLogger(__name__)

# A job that takes down each worker that touches it must not go round for ever.
MOST_STARTS = 10
_STOP_POLL_SECONDS = 0.05
_PROGRESS_SECONDS = 0.25


def jobs_of(queue: QueueName) -> SolveJobs[Any]:
    return schedule_jobs if queue is QueueName.SCHEDULE else plan_jobs


def run(queue: QueueName, owner_id: str, number: int) -> None:
    """Safe to repeat. An outage of the database delays the plan or the schedule, and never fails it."""
    jobs = jobs_of(queue)
    with logs.about(**jobs.about(owner_id, number)):
        if failure := _attempt(jobs, owner_id, number):
            log.error("The %s failed: %s", jobs.solves.noun, failure)
            retry_through_outages(lambda: jobs.fail(owner_id, number, failure))


def _attempt(jobs: SolveJobs[Any], owner_id: str, number: int) -> str | None:
    """Returns why it cannot be made, if so."""
    starts = retry_through_outages(lambda: jobs.begin(owner_id, number))
    if starts and starts > MOST_STARTS:
        return f"The solve was cut off {MOST_STARTS} times in a row, each time with its worker."
    while starts:
        try:
            _solve(jobs, owner_id, number)
        except OutdatedError:
            log.info("Solving again, as the released dates have changed")
        except UnsupportedError as error:
            return str(error)
        except BrokenRulesError as error:
            return f"The solver's routes broke a rule, and were not kept: {error}"
        else:
            break
    return None


def _solve(jobs: SolveJobs[Any], owner_id: str, number: int) -> None:
    if (task := retry_through_outages(lambda: jobs.load_task(owner_id, number))) is None:
        return
    started = time.perf_counter()
    with _ProgressReporter(jobs, owner_id, number).open() as reporter:
        result = task.run(reporter.report, reporter.stop.is_set)
    seconds = time.perf_counter() - started
    if retry_through_outages(lambda: jobs.save(owner_id, number, result)):
        log.info("Planned", extra={"seconds": round(seconds, 3)})
        with _despite_outages(), writing() as session:
            jobs.observe(session, owner_id, number, seconds)


class _ProgressReporter:
    """Talks to the database on a thread of its own, so that the search never waits for it."""

    def __init__(self, jobs: SolveJobs[Any], owner_id: str, number: int) -> None:
        self._jobs, self._key = jobs, (owner_id, number)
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
                if self._jobs.should_stop(*self._key):
                    return self.stop.set()
                if (progress := self._progress) and progress is not reported and time.monotonic() >= due:
                    self._jobs.report_progress(*self._key, progress)
                    reported, due = progress, time.monotonic() + _PROGRESS_SECONDS
        return None


@contextmanager
def _despite_outages() -> Iterator[None]:
    """For what a solve can do without."""
    try:
        yield
    except Exception as error:
        if not is_outage(error):
            log.exception("Could not report on the solve: %s", cause(error))

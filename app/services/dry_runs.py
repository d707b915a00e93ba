"""Dry runs store nothing, so they skip the queue: each API process keeps a solver process for them."""

import asyncio
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from app.core.errors import BusyError, UnavailableError
from app.planning.result import Result
from app.planning.task import Task
from app.services.solver_process import ClosedError, SolverProcess
from solver.internal import CrashError

MOST_WAITING = 16

_process = SolverProcess()
_executor = ThreadPoolExecutor(max_workers=1, thread_name_prefix="dry-runs")
_places = asyncio.Semaphore(MOST_WAITING)


async def run(task: Task) -> Result:
    """Solves within a dry run's time. Raises BusyError if too many wait, and UnavailableError if the process dies."""
    if _places.locked():
        raise BusyError(f"{MOST_WAITING} dry runs are waiting. Try again shortly.", retry_after=2)
    async with _places:
        try:
            return await asyncio.wrap_future(_executor.submit(_process.call, task.dry_run))
        except CrashError as crash:
            raise UnavailableError(f"The solver process crashed ({crash}).", retry_after=1) from crash
        except ClosedError:
            raise UnavailableError("The service is stopping.", retry_after=5) from None


@contextmanager
def kept_warm() -> Iterator[None]:
    _executor.submit(_process.warm_up)
    try:
        yield
    finally:
        _process.close()

"""Dry runs store nothing, so they skip the queue: each API process keeps a solver process for them."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from fastapi import HTTPException

from app.jobs.process import ClosedError, CrashError, SolverProcess

T = TypeVar("T")

MOST_WAITING = 16

_process = SolverProcess()
_line = ThreadPoolExecutor(max_workers=1, thread_name_prefix="dry-runs")
_places = asyncio.Semaphore(MOST_WAITING)


async def run(function: Callable[..., T], *args: object) -> T:
    """`function` must stand at the top of a module. Its arguments, result and errors travel by pickle."""
    if _places.locked():
        raise HTTPException(429, f"{MOST_WAITING} dry runs are waiting. Try again shortly.", {"Retry-After": "2"})
    async with _places:
        try:
            return await asyncio.wrap_future(_line.submit(_process.call, function, *args))
        except CrashError as crash:
            raise HTTPException(503, f"The solver process crashed ({crash}).", {"Retry-After": "1"}) from crash
        except ClosedError:
            raise HTTPException(503, "The service is stopping.", {"Retry-After": "5"}) from None


@contextmanager
def kept_warm() -> Iterator[None]:
    _line.submit(_process.warm_up)
    try:
        yield
    finally:
        _process.close()

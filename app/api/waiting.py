"""How a request waits for a plan or a schedule."""

import time
from functools import partial
from typing import Any

from starlette.concurrency import run_in_threadpool

from app.services.waits import is_open
from app.storage.notices import watch
from app.storage.solves import PLANS, SCHEDULES, Solves, Which

# A notice ends the wait at once. Looking again only makes up for one that was lost.
_LOOK_SECONDS = 1


async def finished(day_id: str, which: Which, seconds: float) -> None:
    """Returns when the plan is finished or gone, or the time is up. For `current`, when none of the day's is open."""
    await _wait(PLANS, day_id, which, seconds)


async def scheduled(programme_id: str, which: Which, seconds: float) -> None:
    """Like `finished`, for a programme's schedule."""
    await _wait(SCHEDULES, programme_id, which, seconds)


async def _wait(solves: Solves[Any], owner_id: str, which: Which, seconds: float) -> None:
    deadline, look = time.monotonic() + seconds, partial(is_open, solves, owner_id, which)
    with watch(owner_id) as change:
        while time.monotonic() < deadline and not change.closing and await run_in_threadpool(look):
            await change.wait(min(_LOOK_SECONDS, deadline - time.monotonic()))

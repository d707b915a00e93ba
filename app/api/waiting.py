"""How a request waits for a plan."""

import time

from starlette.concurrency import run_in_threadpool

from app.services.plans import is_open
from app.storage.notices import watch
from app.storage.plans import Which

# A notice ends the wait at once. Looking again only makes up for one that was lost.
_LOOK_SECONDS = 1


async def finished(day_id: str, which: Which, seconds: float) -> None:
    """Returns when the plan is finished or gone, or the time is up. For `current`, when none of the day's is open."""
    deadline = time.monotonic() + seconds
    with watch(day_id) as change:
        while time.monotonic() < deadline and not change.closing and await run_in_threadpool(is_open, day_id, which):
            await change.wait(min(_LOOK_SECONDS, deadline - time.monotonic()))

"""How a request names a plan, and waits for it."""

import time
from typing import Annotated, Any, Literal

from fastapi import Path, Query
from pydantic import Field, ValidationError, ValidatorFunctionWrapHandler, WrapValidator
from sqlalchemy import select
from starlette.concurrency import run_in_threadpool

from app.database import is_outage, reading
from app.jobs.notices import watch
from app.plans.schemas import UNFINISHED
from app.plans.store import Which
from app.plans.tables import PlanRow

MAX_WAIT_SECONDS = 120
# A notice ends the wait at once. Looking again only makes up for one that was lost.
_LOOK_SECONDS = 1


def _one_fault(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
    try:
        return handler(value)
    except ValidationError:
        raise ValueError("must be a plan's number, from 1, or current") from None


DayId = Annotated[str, Path(description="The `id` that the day was given.")]
Number = Annotated[
    Annotated[int, Field(ge=1, le=10**9)] | Literal["current"],
    WrapValidator(_one_fault),
    Path(description="From 1, or `current` for the newest plan that is done."),
]
Wait = Annotated[
    float,
    Query(ge=0, le=MAX_WAIT_SECONDS, description="Answers when the plan is finished, or after this many seconds."),
]
DryRun = Annotated[bool, Query(description="Answers 200 with the plan that would result, and stores nothing.")]


async def finished(day_id: str, which: Which, seconds: float) -> None:
    """Returns when the plan is finished or gone, or the time is up. For `current`, when none of the day's is open."""
    deadline = time.monotonic() + seconds
    with watch(day_id) as change:
        while time.monotonic() < deadline and not change.closing and await run_in_threadpool(_is_open, day_id, which):
            await change.wait(min(_LOOK_SECONDS, deadline - time.monotonic()))


def _is_open(day_id: str, which: Which) -> bool:
    plans = select(PlanRow.number).where(PlanRow.day_id == day_id, PlanRow.status.in_(UNFINISHED))
    try:
        with reading() as session:
            return session.scalar(plans if which == "current" else plans.filter_by(number=which)) is not None
    except Exception as error:
        # The plan outlasts an outage, and so may the wait.
        if is_outage(error):
            return True
        raise

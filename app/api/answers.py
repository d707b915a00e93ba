"""The two answers of a call that has a dry run."""

from fastapi import Response
from pydantic import BaseModel
from starlette.concurrency import run_in_threadpool

from app.api.waiting import finished
from app.domain.caller import Caller
from app.services.days import stored_day


def trial(outcome: BaseModel) -> Response:
    """200, with what the call would do."""
    return Response(outcome.model_dump_json(), media_type="application/json")


async def day_with_plan(day_id: str, number: int, caller: Caller, wait: float, location: str) -> Response:
    """201, with the day and that plan, once it is finished or the wait is over."""
    await finished(day_id, number, wait)
    answer = await run_in_threadpool(lambda: stored_day(day_id, number, caller).model_dump_json())
    return Response(answer, 201, {"Location": location}, "application/json")

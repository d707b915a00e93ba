"""`/v1/days/{day_id}/stream`: server-sent events for a day's plans."""

import json
import time
from collections.abc import AsyncIterator, Iterator
from typing import Annotated

from fastapi import APIRouter, Header, Request
from fastapi.responses import StreamingResponse
from sqlalchemy import select
from starlette.concurrency import run_in_threadpool

from app.access import tokens
from app.access.caller import FOR_TECHNICIANS, LOCAL, CurrentCaller
from app.database import is_outage, reading
from app.days.store import find_day
from app.errors import NotFoundError, problems
from app.jobs.notices import watch
from app.plans.schemas import UNFINISHED, PlanSummary
from app.plans.store import next_number, summary_of
from app.plans.tables import PlanRow
from app.plans.waiting import DayId

router = APIRouter(prefix="/v1/days/{day_id}", tags=["Events"])

MEDIA_TYPE = "text/event-stream"
# Proxies close a connection that stays silent.
KEEP_ALIVE_SECONDS = 10


class _Follower:
    """Remembers what one client has been told."""

    def __init__(self, day_id: str, token: str | None, last_seen: str) -> None:
        self.day_id, self._token, self.ended = day_id, token, False
        self._told: PlanSummary | None = None
        with reading() as session:
            find_day(session, day_id)
            newest = next_number(session, day_id) - 1
        self._first = min(newest, int(last_seen)) if last_seen.isdecimal() else newest

    def news(self) -> str:
        try:
            return "".join(self._messages(self._plans()))
        except NotFoundError:
            self.ended = True
            return _message("deleted", json.dumps({"day_id": self.day_id}))
        except Exception as error:
            # The stream outlasts an outage, and then catches up.
            if is_outage(error):
                return ""
            raise

    def _plans(self) -> list[PlanSummary]:
        with reading() as session:
            if tokens.holder(session, self._token) is None if self._token else tokens.any_issued(session):
                self.ended = True
                return []
            find_day(session, self.day_id)
            plans = select(PlanRow).where(PlanRow.day_id == self.day_id, PlanRow.number >= self._first)
            return [summary_of(row) for row in session.scalars(plans.order_by(PlanRow.number))]

    def _messages(self, plans: list[PlanSummary]) -> Iterator[str]:
        for plan in plans:
            told = self._told if self._told and self._told.number == plan.number else None
            if told is None or told.status != plan.status:
                yield _message("plan", plan.model_dump_json(), plan.number)
            if plan.progress and (told is None or told.progress != plan.progress):
                yield _message("progress", json.dumps({"number": plan.number} | plan.progress.model_dump()))
            # Only the newest plan can be unfinished.
            self._told, self._first = plan, plan.number + (plan.status not in UNFINISHED)


def _message(name: str, data: str, number: int | None = None) -> str:
    return f"event: {name}\n" + (f"id: {number}\n" if number else "") + f"data: {data}\n\n"


async def _follow(follower: _Follower) -> AsyncIterator[str]:
    with watch(follower.day_id) as change:
        due = time.monotonic()
        while not (follower.ended or change.closing):
            if (news := await run_in_threadpool(follower.news)) or time.monotonic() >= due:
                yield news or ": alive\n\n"
                due = time.monotonic() + KEEP_ALIVE_SECONDS
            if not follower.ended:
                await change.wait(due - time.monotonic())


@router.get(
    "/stream",
    response_class=StreamingResponse,
    responses={200: {"content": {MEDIA_TYPE: {"schema": {"type": "string"}}}}, **problems(404, 422)},
    openapi_extra=FOR_TECHNICIANS,
)
def stream_plans(
    day_id: DayId,
    request: Request,
    caller: CurrentCaller,
    last_event_id: Annotated[str, Header(max_length=9, description="Starts from this plan, not the newest.")] = "",
) -> StreamingResponse:
    """Server-sent events. `plan` has a plan without its routes: the newest at once, then each change of status.

    `progress` follows a running solve. `deleted` ends the stream, as does revoking its token.
    """
    token = None if caller == LOCAL else request.headers["authorization"].partition(" ")[2].strip()
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return StreamingResponse(_follow(_Follower(day_id, token, last_event_id)), headers=headers, media_type=MEDIA_TYPE)

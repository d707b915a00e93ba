"""`/v1/days/{day_id}/events`."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Response
from starlette.concurrency import run_in_threadpool

from app.access.caller import FOR_TECHNICIANS, CurrentCaller
from app.days.idempotency import Once
from app.days.schemas import StoredDay
from app.days.views import plan_for, stored_day
from app.errors import problems
from app.events import service
from app.events.inputs import BatchInput
from app.events.schemas import EventLog
from app.jobs import dry_runs
from app.plans.schemas import Plan
from app.plans.store import finish, plan_of
from app.plans.waiting import DayId, DryRun, Wait, finished
from app.requests import MAX_PAGE, JsonRoute, Limit, Offset

router = APIRouter(prefix="/v1/days/{day_id}", tags=["Events"], route_class=JsonRoute, responses=problems(404, 422))

_EXAMPLES: dict[str, Any] = {
    name: {"summary": summary, "value": {"at": at, "events": [event]}}
    for name, summary, at, event in (
        ("door", "A well's door is broken", "08:20", {"type": "site_inaccessible", "visit": "W1"}),
        (
            "alert",
            "An alert at a new place",
            "10:30",
            {"type": "alert", "visit": {"id": "A1", "lat": 36.3, "lon": 59.6}},
        ),
        (
            "delay",
            "A technician is held up",
            "11:00",
            {"type": "technician_delayed", "technician": "T1", "minutes": 45},
        ),
        ("report", "A report from the field", "11:20", {"type": "visit_done", "visit": "H1", "technician": "T1"}),
    )
}


@router.post(
    "/events",
    status_code=201,
    response_model=None,
    responses={
        201: {"model": StoredDay},
        200: {"model": Plan, "description": "A dry run"},
        **problems(409, 413, 429),
    },
    openapi_extra=FOR_TECHNICIANS,
)
async def record_events(
    day_id: DayId,
    batch: Annotated[BatchInput, Body(openapi_examples=_EXAMPLES)],
    caller: CurrentCaller,
    once: Once,
    wait: Wait = 0,
    dry_run: DryRun = False,
) -> Response:
    """Records what happened, and starts the next plan. Done and committed stops stay as they are.

    A technician may send reports, delays and broken doors of their own route.
    """
    if dry_run:
        row, task = await run_in_threadpool(service.rehearsal, day_id, batch, caller)
        finish(row, await dry_runs.run(task.rehearse))
        return Response(plan_for(plan_of(row), caller).model_dump_json(), media_type="application/json")
    number = await run_in_threadpool(service.record, day_id, batch, caller, once)
    await finished(day_id, number, wait)
    answer = await run_in_threadpool(lambda: stored_day(day_id, number, caller).model_dump_json())
    return Response(answer, 201, {"Location": f"/v1/days/{day_id}/plans/{number}"}, "application/json")


@router.get("/events")
def list_events(
    day_id: DayId,
    limit: Limit = MAX_PAGE,
    offset: Offset = 0,
) -> EventLog:
    """Every batch that was taken, with who sent it and the plan that it started."""
    return service.event_log(day_id, limit, offset)

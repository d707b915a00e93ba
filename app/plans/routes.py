"""`/v1/days/{day_id}/plans`."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Response
from starlette.concurrency import run_in_threadpool

from app.access.caller import FOR_TECHNICIANS, CurrentCaller
from app.days.idempotency import Once
from app.errors import problems
from app.jobs import dry_runs
from app.plans import service
from app.plans.answers import plan_json
from app.plans.by_hand import arranged
from app.plans.inputs import PlanInput
from app.plans.schemas import Plan, PlanList
from app.plans.store import finish, plan_of
from app.plans.task import Task
from app.plans.waiting import DayId, DryRun, Number, Wait, finished
from app.requests import MAX_PAGE, JsonRoute, Limit, Offset

router = APIRouter(
    prefix="/v1/days/{day_id}/plans", tags=["Plans"], route_class=JsonRoute, responses=problems(404, 422)
)

_STOP_WAIT_SECONDS = 5
_EXAMPLES: dict[str, Any] = {
    "longer": {"summary": "Search for longer", "value": {"solve": {"seconds": 5}}},
    "exact": {"summary": "Prove the optimum of a small day", "value": {"solve": {"method": "exact", "seconds": 30}}},
    "by_hand": {"summary": "The dispatcher's own order", "value": {"routes": {"T1": ["H1", "W1"]}}},
}


@router.post(
    "", status_code=201, responses={200: {"model": Plan, "description": "A dry run"}, **problems(409, 413, 429)}
)
async def create_plan(
    day_id: DayId,
    response: Response,
    once: Once,
    body: Annotated[PlanInput | None, Body(openapi_examples=_EXAMPLES)] = None,
    wait: Wait = 0,
    dry_run: DryRun = False,
) -> Plan:
    """Solves the day again, or times the dispatcher's own order. Either keeps what has already happened.

    Hand-made routes that break a rule get a 422 with each rule, its stop and its size.
    """
    given = body or PlanInput()
    if dry_run:
        response.status_code = 200
        return await _rehearse(day_id, given)
    number = await run_in_threadpool(service.add, day_id, given, once)
    await finished(day_id, number, wait)
    response.headers["Location"] = f"/v1/days/{day_id}/plans/{number}"
    return await run_in_threadpool(service.read, day_id, number)


async def _rehearse(day_id: str, given: PlanInput) -> Plan:
    draft = await run_in_threadpool(service.draft, day_id, given)
    if given.routes is None:
        result = await dry_runs.run(Task(draft.situation, given.solve.options()).rehearse)
    else:
        result = await run_in_threadpool(arranged, draft.situation, given.routes)
    finish(draft.row, result)
    return plan_of(draft.row)


@router.get("")
def list_plans(day_id: DayId, limit: Limit = MAX_PAGE, offset: Offset = 0) -> PlanList:
    """Every plan of the day, oldest first, without its routes."""
    return service.history(day_id, limit, offset)


@router.get("/{number}", response_model=Plan, openapi_extra=FOR_TECHNICIANS)
async def read_plan(day_id: DayId, number: Number, caller: CurrentCaller, wait: Wait = 0) -> Response:
    """One plan. For `current`, `wait` lasts while any plan of the day is open. A technician sees only their route."""
    await finished(day_id, number, wait)
    return Response(await run_in_threadpool(plan_json, day_id, number, caller), media_type="application/json")


@router.post("/{number}/stop")
async def stop_plan(day_id: DayId, number: Number, once: Once, wait: Wait = _STOP_WAIT_SECONDS) -> Plan:
    """Ends a solve early and keeps its best routes. A finished plan is left as it is."""
    stopped = await run_in_threadpool(service.stop, day_id, number, once)
    await finished(day_id, stopped, wait)
    return await run_in_threadpool(service.read, day_id, stopped)

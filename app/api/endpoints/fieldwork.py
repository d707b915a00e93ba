"""`/v1/programmes/{programme_id}/days` and `/positives`."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Response
from starlette.concurrency import run_in_threadpool

from app.api.answers import json_answer, programme_with_schedule
from app.api.idempotency import Idempotency
from app.api.parameters import ProgrammeId, ScheduleWait, WithRoutes
from app.api.problems import problems
from app.api.requests import JsonRoute
from app.api.roles import CurrentCaller
from app.api.waiting import scheduled
from app.domain.positives import PositiveInput
from app.domain.release import ReleaseInput
from app.domain.stored_day import StoredDay
from app.domain.stored_programme import StoredProgramme
from app.services import positives, releases
from app.services.days import stored_day
from app.services.programmes import stored_programme

router = APIRouter(
    prefix="/v1/programmes/{programme_id}",
    tags=["Programmes"],
    route_class=JsonRoute,
    responses=problems(404, 409, 413, 422),
)

_RELEASES: dict[str, Any] = {"first": {"summary": "The example's first date", "value": {"date": "2027-03-01"}}}
_POSITIVES: dict[str, Any] = {
    "reservoir": {"summary": "The lab fails a reservoir's sample", "value": {"visit": "R1", "at": "2027-03-02T10:30"}}
}


@router.post(
    "/days",
    status_code=201,
    response_model=StoredDay,
    responses={200: {"model": StoredDay, "description": "The date was released before"}},
)
async def release_date(
    programme_id: ProgrammeId,
    body: Annotated[ReleaseInput, Body(openapi_examples=_RELEASES)],
    caller: CurrentCaller,
    idempotent: Idempotency,
    wait: ScheduleWait = 0,
) -> Response:
    """Makes a date into an ordinary day, whose first plan has the scheduled routes and is done at once.

    While a schedule that decides the date is being solved, it waits for that or answers 409.
    """
    try:
        day_id, is_new = await run_in_threadpool(releases.release, programme_id, body.date, idempotent)
    except releases.ScheduleOpenError:
        await scheduled(programme_id, "current", wait)
        day_id, is_new = await run_in_threadpool(releases.release, programme_id, body.date, idempotent)
    number, status = (1, 201) if is_new else (None, 200)
    return await run_in_threadpool(
        lambda: json_answer(stored_day(day_id, number, caller), status, f"/v1/days/{day_id}")
    )


@router.post(
    "/positives",
    status_code=201,
    response_model=StoredProgramme,
    responses={200: {"model": StoredProgramme, "description": "It was entered before"}, **problems(429)},
)
async def enter_positive(
    programme_id: ProgrammeId,
    body: Annotated[PositiveInput, Body(openapi_examples=_POSITIVES)],
    caller: CurrentCaller,
    idempotent: Idempotency,
    wait: ScheduleWait = 0,
    routes: WithRoutes = True,
) -> Response:
    """A failed sample. Its site and that site's `repeats` are owed urgently, within 24 hours.

    They go on a released day if they fit, and else into a next schedule. The programme's `positives` tell where.
    """
    is_new, number = await positives.enter(programme_id, body, caller, idempotent)
    location, status = f"/v1/programmes/{programme_id}", 201 if is_new else 200
    if number:
        return await programme_with_schedule(programme_id, number, wait, location, routes=routes)
    await scheduled(programme_id, "current", 0 if is_new else wait)
    return await run_in_threadpool(
        lambda: json_answer(stored_programme(programme_id, None, routes=routes), status, location)
    )

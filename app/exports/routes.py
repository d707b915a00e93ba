"""`/v1/days/{day_id}/plans/{number}/export`."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import APIRouter, Query, Response

from app.access.caller import FOR_TECHNICIANS, Caller, CurrentCaller, Role
from app.database import reading
from app.days.store import find_day
from app.days.views import plan_for
from app.errors import ApiError, NotFoundError, invalid, problems
from app.exports.as_csv import as_csv
from app.exports.as_geojson import as_geojson
from app.exports.as_gpx import as_gpx
from app.exports.as_xlsx import as_xlsx
from app.exports.itinerary import Itinerary
from app.plans.loading import load_day
from app.plans.schemas import Status
from app.plans.store import Which, find_plan, plan_of
from app.plans.waiting import DayId, Number

router = APIRouter(tags=["Plans"])


class _Format(NamedTuple):
    write: Callable[[Itinerary], bytes]
    media_type: str
    is_map: bool = False


_FORMATS = {
    "csv": _Format(as_csv, "text/csv"),
    "xlsx": _Format(as_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "geojson": _Format(as_geojson, "application/geo+json", is_map=True),
    "gpx": _Format(as_gpx, "application/gpx+xml", is_map=True),
}
_FILE: dict[str, Any] = {"description": "The file", "content": {each.media_type: {} for each in _FORMATS.values()}}


@router.get(
    "/v1/days/{day_id}/plans/{number}/export",
    response_class=Response,
    responses={200: _FILE, **problems(404, 409, 422)},
    openapi_extra=FOR_TECHNICIANS,
)
def export_plan(
    day_id: DayId,
    number: Number,
    caller: CurrentCaller,
    format: Annotated[Literal["csv", "xlsx", "geojson", "gpx"], Query(description="The kind of file.")] = "csv",
    technician: Annotated[str | None, Query(max_length=200, description="Only this technician's route.")] = None,
) -> Response:
    """A plan that is done, as a file. A technician gets only their own route."""
    if caller.role == Role.TECHNICIAN:
        if technician not in (None, caller.technician):
            raise ApiError(403, "A technician's token exports only their own route.")
        technician = caller.technician
    itinerary = _itinerary(day_id, number, technician)
    if _FORMATS[format].is_map and not any(place.point for place in itinerary.day.places.values()):
        raise invalid("format", f"{format} needs coordinates, and this day has none; use csv or xlsx")
    parts = ("wellround", str(itinerary.day.date), f"plan-{itinerary.plan.number}", technician or "")
    name = re.sub(r"[^A-Za-z0-9]+", "-", "-".join(parts)).strip("-")[:100]
    headers = {"Content-Disposition": f'attachment; filename="{name}.{format}"'}
    return Response(_FORMATS[format].write(itinerary), media_type=_FORMATS[format].media_type, headers=headers)


def _itinerary(day_id: str, number: Which, technician: str | None) -> Itinerary:
    with reading() as session:
        plan = plan_of(find_plan(session, day_id, number))
        day = load_day(session, find_day(session, day_id))
    if plan.status != Status.DONE:
        raise ApiError(409, f"Plan {plan.number} has no routes to export: its status is {plan.status}.")
    if technician is not None:
        plan = plan_for(plan, Caller(name=technician, role=Role.TECHNICIAN, technician=technician))
        if not plan.routes:
            raise NotFoundError(f"Plan {plan.number} has no technician {technician}.")
    return Itinerary(day, plan)

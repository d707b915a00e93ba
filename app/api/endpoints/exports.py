"""`/v1/days/{day_id}/plans/{number}/export`."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import APIRouter, Query, Response

from app.api.parameters import DayId, Number
from app.api.problems import problems
from app.api.roles import FOR_TECHNICIANS, CurrentCaller
from app.core.errors import ForbiddenError, invalid
from app.domain.caller import Role
from app.exports.as_csv import as_csv
from app.exports.as_geojson import as_geojson
from app.exports.as_gpx import as_gpx
from app.exports.as_xlsx import as_xlsx
from app.exports.itinerary import Itinerary
from app.exports.lines import has_coordinates
from app.services.exports import load_itinerary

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
            raise ForbiddenError("A technician's token exports only their own route.")
        technician = caller.technician
    itinerary = load_itinerary(day_id, number, technician)
    if _FORMATS[format].is_map and not has_coordinates(itinerary.day):
        raise invalid("format", f"{format} needs coordinates, and this day has none; use csv or xlsx")
    parts = ("wellround", str(itinerary.day.date), f"plan-{itinerary.plan.number}", technician or "")
    name = re.sub(r"[^A-Za-z0-9]+", "-", "-".join(parts)).strip("-")[:100]
    headers = {"Content-Disposition": f'attachment; filename="{name}.{format}"'}
    return Response(_FORMATS[format].write(itinerary), media_type=_FORMATS[format].media_type, headers=headers)

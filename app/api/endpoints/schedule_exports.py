"""`/v1/programmes/{programme_id}/schedules/{number}/export`."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from app.api.files import file_answer, file_content
from app.api.parameters import ProgrammeId, ScheduleNumber
from app.api.problems import problems
from app.exports.as_ics import as_ics
from app.exports.schedules import schedule_as_csv, schedule_as_xlsx
from app.services.schedule_exports import load_rota

router = APIRouter(tags=["Programmes"])

_WRITERS = {"csv": schedule_as_csv, "xlsx": schedule_as_xlsx, "ics": as_ics}


@router.get(
    "/v1/programmes/{programme_id}/schedules/{number}/export",
    response_class=Response,
    responses={200: {"description": "The file", "content": file_content(_WRITERS)}, **problems(404, 409, 422)},
)
def export_schedule(
    programme_id: ProgrammeId,
    number: ScheduleNumber,
    format: Annotated[Literal["csv", "xlsx", "ics"], Query(description="The kind of file.")] = "csv",
    technician: Annotated[str | None, Query(max_length=200, description="Only this technician's routes.")] = None,
) -> Response:
    """A schedule that is done, as a file."""
    rota = load_rota(programme_id, number, technician)
    name = rota.programme.first, "schedule", rota.schedule.number, technician
    return file_answer(_WRITERS[format](rota), format, *name)

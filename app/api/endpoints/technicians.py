"""`/v1/technicians`."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Path, Query, Response

from app.api.parameters import Limit, Offset
from app.api.problems import problems
from app.api.requests import JsonRoute
from app.domain.fields import Id
from app.domain.roster import RosterEntry, RosterEntryInput, RosterPage
from app.services import roster as service

router = APIRouter(prefix="/v1/technicians", tags=["Roster"], responses=problems(422), route_class=JsonRoute)

TechnicianId = Annotated[Id, Path(description="The technician's id. It may hold a slash.")]

_UNIT = {"name": "Unit A", "skills": ["pump"], "capacity": 24, "shift": {"start": "07:00", "end": "15:00"}}
_EXAMPLES: dict[str, Any] = {"early": {"summary": "With a cooler and an early shift", "value": _UNIT}}


@router.get("")
def list_technicians(limit: Limit = 100, offset: Offset = 0) -> RosterPage:
    """The roster."""
    return service.page(limit, offset)


@router.get("/{technician_id:path}", responses=problems(404))
def read_technician(technician_id: TechnicianId) -> RosterEntry:
    """One technician of the roster."""
    return service.read(technician_id)


@router.put(
    "/{technician_id:path}",
    responses={201: {"model": RosterEntry, "description": "A new entry"}, **problems(404, 409, 413)},
)
def put_technician(
    technician_id: TechnicianId,
    body: Annotated[RosterEntryInput, Body(openapi_examples=_EXAMPLES)],
    response: Response,
    overwrite: Annotated[bool, Query(description="If false, an id that is taken gets a 409.")] = True,
) -> RosterEntry:
    """Adds a technician, or replaces their entry whole. Days that are already stored keep what they copied."""
    entry = service.complete_entry(technician_id, body)
    response.status_code = 201 if service.put(entry, overwrite=overwrite) else 200
    return entry


@router.delete("/{technician_id:path}", status_code=204, responses=problems(404))
def delete_technician(technician_id: TechnicianId) -> None:
    """Takes a technician off the roster, and revokes their sign-ins. Days that are already stored keep them."""
    service.remove(technician_id)

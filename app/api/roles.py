"""Which roles may call an endpoint, and who is calling it."""

from typing import Annotated

from fastapi import Depends, Request, Security
from fastapi.security import HTTPBearer

from app.core.errors import ForbiddenError
from app.domain.caller import Caller, Role

# An endpoint is for dispatchers alone, unless its `openapi_extra` names more. It shows a technician only their own.
ROLES = "x-roles"
FOR_TECHNICIANS = {ROLES: [Role.DISPATCHER.value, Role.TECHNICIAN.value]}
FOR_MONITORS = {ROLES: [Role.DISPATCHER.value, Role.MONITOR.value]}


async def _current(request: Request) -> Caller:
    caller: Caller = request.state.caller
    return caller


CurrentCaller = Annotated[Caller, Depends(_current)]
_bearer = HTTPBearer(
    scheme_name="token",
    description="From `wellround token create`. A service on loopback that has never issued one needs none.",
    auto_error=False,
)


async def _check_role(request: Request, caller: CurrentCaller, _: object = Security(_bearer)) -> None:
    if caller.role not in (request.scope["route"].openapi_extra or {}).get(ROLES, [Role.DISPATCHER]):
        raise ForbiddenError(f"A {caller.role}'s token does not allow this call.")


ROLE_CHECK = Security(_check_role)

"""The identity behind a request."""

from enum import StrEnum
from typing import Annotated

from fastapi import Depends, Request
from pydantic import BaseModel, Field


class Role(StrEnum):
    DISPATCHER = "dispatcher"
    TECHNICIAN = "technician"
    MONITOR = "monitor"


class Caller(BaseModel, frozen=True):
    name: str = Field(description="The token's name, or `local` on a service that has no tokens.")
    role: Role
    technician: str | None = Field(default=None, description="The technician whose token it is.")


LOCAL = Caller(name="local", role=Role.DISPATCHER)

# A route is for dispatchers alone unless its `openapi_extra` is this. It must then show a technician only their own.
ROLES = "x-roles"
FOR_TECHNICIANS = {ROLES: [Role.DISPATCHER.value, Role.TECHNICIAN.value]}
FOR_MONITORS = {ROLES: [Role.DISPATCHER.value, Role.MONITOR.value]}


async def _current(request: Request) -> Caller:
    caller: Caller = request.state.caller
    return caller


CurrentCaller = Annotated[Caller, Depends(_current)]

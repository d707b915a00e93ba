"""The identity behind a request."""

from enum import StrEnum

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

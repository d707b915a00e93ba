"""Who could take a visit, as the API gives it."""

from enum import StrEnum

from pydantic import AwareDatetime, Field

from app.domain.fields import Output


class Fit(StrEnum):
    FITS = "fits"
    NO_ROOM = "no_room"
    BARRED = "barred"


class Move(Output):
    technician: str
    fit: Fit = Field(
        description="`no_room`: not as the routes stand, though a search may make room. `barred`: not in any route."
    )
    cost_minutes: float | None = Field(default=None, description="What `objective` would gain, without `stability`.")
    work_minutes: float | None = Field(default=None, description="What `total_minutes` would gain.")
    begin: AwareDatetime | None = Field(default=None, description="When the visit would begin.")
    follows: str | None = Field(default=None, description="The open visit before it. Null if it would be the next.")
    detail: str | None = Field(default=None, description="If it does not fit: a sentence with the reason.")


class MoveList(Output):
    moves: list[Move] = Field(description="One for each technician, its present one too. The cheapest is first.")

"""The path and query parameters that several endpoints take."""

from typing import Annotated, Any, Literal

from fastapi import Path, Query
from pydantic import Field, ValidationError, ValidatorFunctionWrapHandler, WrapValidator

MAX_PAGE = 500
MAX_WAIT_SECONDS = 120
STOP_WAIT_SECONDS = 5


def _number_of(noun: str) -> WrapValidator:
    """Gives one fault, where the union would give one for each of its branches."""

    def validate(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
        try:
            return handler(value)
        except ValidationError:
            raise ValueError(f"must be a {noun}'s number, from 1, or current") from None

    return WrapValidator(validate)


def _wait_for(noun: str) -> Any:
    description = f"Answers when the {noun} is finished, or after this many seconds."
    return Query(ge=0, le=MAX_WAIT_SECONDS, description=description)


_Which = Annotated[int, Field(ge=1, le=10**9)] | Literal["current"]

DayId = Annotated[str, Path(description="The `id` that the day was given.")]
Number = Annotated[
    _Which, _number_of("plan"), Path(description="From 1, or `current` for the newest plan that is done.")
]
Wait = Annotated[float, _wait_for("plan")]
ProgrammeId = Annotated[str, Path(description="The `id` that the programme was given.")]
ScheduleNumber = Annotated[
    _Which, _number_of("schedule"), Path(description="From 1, or `current` for the newest schedule that is done.")
]
ScheduleWait = Annotated[float, _wait_for("schedule")]
WithRoutes = Annotated[bool, Query(description="With false, each date of the schedule has its figures and no routes.")]
DryRun = Annotated[bool, Query(description="Answers 200 with the plan that would result, and stores nothing.")]
Limit = Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most that the page holds.")]
Offset = Annotated[int, Query(ge=0, le=10**9, description="How many to pass over.")]

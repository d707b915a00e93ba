"""The path and query parameters that several endpoints take."""

from typing import Annotated, Any, Literal

from fastapi import Path, Query
from pydantic import Field, ValidationError, ValidatorFunctionWrapHandler, WrapValidator

MAX_PAGE = 500
MAX_WAIT_SECONDS = 120


def _one_fault(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
    try:
        return handler(value)
    except ValidationError:
        raise ValueError("must be a plan's number, from 1, or current") from None


DayId = Annotated[str, Path(description="The `id` that the day was given.")]
Number = Annotated[
    Annotated[int, Field(ge=1, le=10**9)] | Literal["current"],
    WrapValidator(_one_fault),
    Path(description="From 1, or `current` for the newest plan that is done."),
]
Wait = Annotated[
    float,
    Query(ge=0, le=MAX_WAIT_SECONDS, description="Answers when the plan is finished, or after this many seconds."),
]
DryRun = Annotated[bool, Query(description="Answers 200 with the plan that would result, and stores nothing.")]
Limit = Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most that the page holds.")]
Offset = Annotated[int, Query(ge=0, le=10**9, description="How many to pass over.")]

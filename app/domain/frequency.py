"""How often a site is sampled. The register and a programme's visits share these fields."""

from typing import Annotated, Self

from pydantic import AfterValidator, BaseModel, Field, model_validator

from app.domain.fields import ANY_CASE, NUMBER, Id
from solver import Every
from solver.internal import MAX_DAYS

MAX_REPEATS = 100
# A site is visited at most once a date, so a period has no more visits than its longest has days.
MOST_TIMES = {Every.DAY: 1, Every.WEEK: 7, Every.MONTH: 31, Every.QUARTER: 92, Every.YEAR: MAX_DAYS}
REPEATS_ITSELF = "names {} itself, which is always sampled again. List only the other sites"


def _each_once(ids: list[str]) -> list[str]:
    return list(dict.fromkeys(ids))


AnyCaseEvery = Annotated[Every, ANY_CASE]
Times = Annotated[int, Field(ge=0, le=MAX_DAYS), NUMBER]
Repeats = Annotated[list[Id], Field(max_length=MAX_REPEATS), AfterValidator(_each_once)]


def too_often(times: int | None, every: Every | None) -> str | None:
    """Why no period has room for so many visits, if that is so."""
    if every and times and times > MOST_TIMES[every]:
        return f"{times} times a {every} is more than one visit a date"
    return None


class FrequencyFields(BaseModel):
    """What a programme owes a site. A single day ignores it."""

    every: AnyCaseEvery | None = Field(
        default=None, description="The calendar period in which `times` is owed. By default, the whole programme."
    )
    times: Times | None = Field(
        default=None, description="On so many different dates, by default 1. With 0, only for a quota or as a repeat."
    )
    repeats: Repeats | None = Field(
        default=None, description="The other sites that are sampled with it after its sample has failed."
    )

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if fault := too_often(self.times, self.every):
            raise ValueError(f"{fault}. Use `samples` for several bottles at one visit")
        return self

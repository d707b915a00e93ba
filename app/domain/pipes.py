"""The ends and the course of a pipe."""

from collections.abc import Iterable
from typing import Annotated, Generic, TypeVar

from pydantic import BaseModel, BeforeValidator, Field

from app.domain.fields import NUMBER, Id, Input, Latitude, Longitude, Output

MAX_LINE_POINTS = 10_000
MAX_LENGTH_M = 1_000_000

EndT = TypeVar("EndT")
VertexT = TypeVar("VertexT")


class _VertexFields(BaseModel):
    lat: Latitude
    lon: Longitude


class VertexInput(_VertexFields, Input):
    """A point on a pipe."""


class Vertex(_VertexFields, Output):
    """A point on a pipe."""


class _EndFields(BaseModel):
    site: Id | None = Field(
        default=None, description="Its name in the network or the matrix, or the id of a place or a registered site."
    )
    lat: Latitude | None = None
    lon: Longitude | None = None

    @property
    def point(self) -> tuple[float, float] | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


class PipeEndInput(_EndFields, Input):
    """One end of a pipe: a location's name, coordinates, or both."""


class PipeEnd(_EndFields, Output):
    """One end of a pipe."""


def points_along(first: _EndFields, line: Iterable[_VertexFields], last: _EndFields) -> list[tuple[float, float]]:
    """From end to end, without an end that has no coordinates."""
    return list(filter(None, (first.point, *((vertex.lat, vertex.lon) for vertex in line), last.point)))


EndInput = Annotated[
    PipeEndInput,
    BeforeValidator(
        lambda end: {"site": end} if type(end) in (str, int) else end, json_schema_input_type=PipeEndInput | str | int
    ),
]


class PipeFields(BaseModel, Generic[EndT, VertexT]):
    """What makes a visit or a registered site a pipe."""

    from_: EndT | None = Field(default=None, alias="from", description="With `to`, it makes this a pipe to survey.")
    to: EndT | None = None
    line: list[VertexT] = Field(
        default=[], max_length=MAX_LINE_POINTS, description="The points between `from` and `to`, in that order."
    )
    length_m: Annotated[float, Field(ge=0, le=MAX_LENGTH_M), NUMBER] | None = Field(
        default=None, description="By default that of the line from end to end."
    )
    one_way: bool = Field(default=False, description="Whether the pipe must be entered at `from`.")

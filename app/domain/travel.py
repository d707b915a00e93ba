"""Where a day's travel times come from."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, SkipValidation

from app.domain.fields import NUMBER, Id, Input

MAX_LOCATIONS = 6000


class StraightLine(Input):
    """The great circle between two places, lengthened by `detour`."""

    source: Literal["straight_line"] = "straight_line"
    speed_kmh: Annotated[float, Field(ge=1, le=300), NUMBER] = Field(
        default=30, description="The average speed on the road."
    )
    detour: Annotated[float, Field(ge=1, le=10), NUMBER] = Field(
        default=1.3, description="How much longer the road is than the straight line."
    )


class MatrixSource(Input):
    """The caller's own travel times."""

    source: Literal["matrix"] = "matrix"
    ids: list[Id] = Field(max_length=MAX_LOCATIONS, description="Each place's `site` or `id`, and any spare locations.")


class MatrixInput(MatrixSource):
    """The caller's own travel times. They may be asymmetric, and may break the triangle inequality."""

    # Left to numpy, which checks millions of numbers at once.
    minutes: SkipValidation[list[list[float | None]]] = Field(
        description="From each row's location to each column's, in the order of `ids`. `null` where there is no road."
    )


class Osrm(Input):
    """Road times from the OSRM server that the service is set to use."""

    source: Literal["osrm"] = "osrm"


def _name_the_source(travel: Any) -> Any:
    if isinstance(travel, dict) and travel.get("source") is None:
        return travel | {"source": "matrix" if "minutes" in travel or "ids" in travel else "straight_line"}
    return travel


TravelInput = Annotated[
    StraightLine | MatrixInput | Osrm, Field(discriminator="source"), BeforeValidator(_name_the_source)
]
TravelSource = Annotated[StraightLine | MatrixSource | Osrm, Field(discriminator="source")]

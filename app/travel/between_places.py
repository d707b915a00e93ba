"""Travel times from a point between two places, where a van has turned."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from app.domain.travel import StraightLine
from app.travel.straight_line import Point, along, straight_ticks
from app.travel.times import TravelTimes
from solver import NO_ROAD

# The estimate is scaled to the roads between this many of the known places.
_SAMPLE = 100


@dataclass(frozen=True)
class Coordinates:
    """The solver's `Geography` for a day of straight lines or roads."""

    is_exact: ClassVar[bool] = False

    times: TravelTimes
    # For each location of `times`.
    points: Sequence[Point]
    # None on a day of roads.
    pace: StraightLine | None

    @cached_property
    def _pace(self) -> StraightLine:
        return self.pace or scaled_to_roads(self.times, self.points)

    def ticks_from(self, start: int, turns: Sequence[tuple[int, float]], targets: Sequence[int]) -> NDArray[np.int32]:
        point = self.points[start]
        for toward, share in turns:
            point = along(point, self.points[toward], share)
        ticks: NDArray[np.int32] = straight_ticks([point], [self.points[target] for target in targets], self._pace)[0]
        return ticks


def scaled_to_roads(stored: TravelTimes, points: Sequence[Point]) -> StraightLine:
    """Straight lines that take as long as this day's roads usually do."""
    size, pace = min(_SAMPLE, len(stored.names)), StraightLine()
    roads, lines = stored.ticks[:size, :size], straight_ticks(points[:size], points[:size], pace)
    usable = (roads > 0) & (roads != NO_ROAD) & (lines > 0)
    if not usable.any():
        return pace
    return pace.model_copy(update={"speed_kmh": pace.speed_kmh / float(np.median(roads[usable] / lines[usable]))})

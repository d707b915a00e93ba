import math

import numpy as np
import pytest

from app.domain.travel import StraightLine
from app.travel.straight_line import kilometres, straight_ticks
from app.travel.times import TravelTimes
from solver import NO_ROAD

DEGREE_KM = 6371.0088 * math.pi / 180


@pytest.mark.parametrize(
    ("origin", "destination", "degrees"),
    [((10, 20), (11, 20), 1), ((0, 179.5), (0, -179.5), 1), ((90, 0), (-90, 0), 180), ((89, 0), (89, 180), 2)],
)
def test_distance_follows_the_great_circle(origin, destination, degrees):
    assert kilometres([origin], [destination])[0, 0] == pytest.approx(degrees * DEGREE_KM)


def test_a_straight_leg_is_lengthened_by_the_detour():
    points = [(index / 10, 0) for index in range(150)]
    ticks = straight_ticks(points, points, StraightLine(speed_kmh=60, detour=2))
    assert ticks.tolist() == [[round(abs(i - j) * DEGREE_KM * 20) for j in range(150)] for i in range(150)]
    assert (straight_ticks(points[20:], points, StraightLine(speed_kmh=60, detour=2)) == ticks[20:]).all()


def test_stored_times_come_back_whole():
    times = TravelTimes.from_minutes(["a", "چاه\n"], np.array([[7, 12.346], [np.nan, 0]]))
    stored = TravelTimes.unpack(times.pack())
    assert (stored.names, stored.ticks.tolist()) == (("a", "چاه\n"), [[0, 1235], [NO_ROAD, 0]])

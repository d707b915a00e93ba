"""Travel times along great circles."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from app.domain.travel import StraightLine
from app.travel.times import to_ticks

EARTH_RADIUS_KM = 6371.0088
# Legs at a time, so that the work stays in the processor's cache.
_BLOCK = 12_000

Point = tuple[float, float]


def _on_sphere(points: Sequence[Point]) -> NDArray[np.float64]:
    lat, lon = np.radians(np.array(points, dtype=float).reshape(-1, 2)).T
    return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def _arcs(origins: NDArray[np.float64], destinations: NDArray[np.float64]) -> NDArray[np.float64]:
    chords = np.sqrt(sum(np.subtract.outer(a, b) ** 2 for a, b in zip(origins, destinations, strict=True)))
    return _over(chords)


def _over(chords: NDArray[np.float64]) -> NDArray[np.float64]:
    """The kilometres of the arc over each chord of the unit sphere."""
    arcs: NDArray[np.float64] = 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chords / 2, 1))
    return arcs


def kilometres(origins: Sequence[Point], destinations: Sequence[Point]) -> NDArray[np.float64]:
    """From each (lat, lon) of `origins` to each of `destinations`."""
    return _arcs(_on_sphere(origins), _on_sphere(destinations))


def path_kilometres(points: Sequence[Point]) -> float:
    """From each point to the next, in all."""
    chords = np.linalg.norm(np.diff(_on_sphere(points)), axis=0)
    return float(_over(chords).sum())


def path_metres(points: Sequence[Point]) -> float:
    """To the centimetre, as a pipe's length is kept."""
    return round(1000 * path_kilometres(points), 2)


def along(start: Point, end: Point, share: float) -> Point:
    """The point after that share of the way."""
    x, y, z = _on_sphere([start, end]) @ np.array([1 - share, share])
    return float(np.degrees(np.arctan2(z, np.hypot(x, y)))), float(np.degrees(np.arctan2(y, x)))


def straight_ticks(origins: Sequence[Point], destinations: Sequence[Point], pace: StraightLine) -> NDArray[np.int32]:
    starts, ends = _on_sphere(origins), _on_sphere(destinations)
    minutes_per_km = 60 * pace.detour / pace.speed_kmh
    ticks = np.empty((len(origins), len(destinations)), np.int32)
    mirrored, rows = origins == destinations, _BLOCK // (len(destinations) + 1) + 1
    for first in range(0, len(origins), rows):
        block, rest = slice(first, first + rows), slice(first if mirrored else 0, None)
        ticks[block, rest] = legs = to_ticks(_arcs(starts[:, block], ends[:, rest]) * minutes_per_km)
        if mirrored:
            ticks[rest, block] = legs.T
    return ticks

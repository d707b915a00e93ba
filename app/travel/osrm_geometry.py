"""The roads that a plan's routes follow, for drawing them."""

import logging
import time
from collections.abc import Container, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby, pairwise
from typing import Any

from polyline import encode

from app.travel.osrm_client import PARALLEL_REQUESTS, Point, RetryPolicy, RouterError, RouterRefusalError, ask

logger = logging.getLogger(__name__)

_LEGS_PER_REQUEST = 100
# Turning round at a stop is allowed, as it is in the table of travel times.
_OPTIONS = {"steps": "true", "overview": "false", "geometries": "geojson", "continue_straight": "false"}
_RETRY = RetryPolicy(attempts=1, timeout_seconds=1)
_SECONDS_PER_LEG = 0.005


Leg = tuple[Point, Point]


def road_geometry(
    routes: Sequence[Sequence[Point]], drawn: Mapping[Leg, str] | None = None, unwanted: Container[Leg] = ()
) -> list[list[str | None]]:
    """For each point of each route, the road to it from the point before, as an encoded polyline.

    None where nobody moves, or the router does not know. A drawing never fails a plan or holds it up for long.
    Legs in `drawn`, as from the plan before, need no router, nor do those that are `unwanted`.
    """
    moves = sum(1 for points in routes for _ in groupby(points))
    fetcher = _RoadFetcher(drawn or {}, unwanted, seconds=_RETRY.timeout_seconds + _SECONDS_PER_LEG * moves)
    with ThreadPoolExecutor(PARALLEL_REQUESTS) as pool:
        return list(pool.map(fetcher.route, routes))


class _RoadFetcher:
    def __init__(self, drawn: Mapping[Leg, str], unwanted: Container[Leg], seconds: float) -> None:
        self._drawn, self._unwanted = drawn, unwanted
        self._deadline = time.monotonic() + seconds

    def route(self, points: Sequence[Point]) -> list[str | None]:
        places = [point for point, _ in groupby(points)]
        legs = list(pairwise(places))
        roads: dict[Leg, str | None] = {leg: self._drawn.get(leg) for leg in legs}
        # One request for the stretch that has changed costs less than one for each of its new legs.
        if new := [index for index, leg in enumerate(legs) if roads[leg] is None and leg not in self._unwanted]:
            for first in range(new[0], new[-1] + 1, _LEGS_PER_REQUEST):
                stretch = places[first : min(first + _LEGS_PER_REQUEST, new[-1] + 1) + 1]
                for leg, road in zip(pairwise(stretch), self._legs(stretch), strict=True):
                    roads[leg] = roads[leg] or road
        return [None, *map(roads.get, pairwise(points))][: len(points)]

    def _legs(self, places: Sequence[Point]) -> list[str | None]:
        unknown: list[str | None] = [None] * (len(places) - 1)
        if time.monotonic() >= self._deadline:
            return unknown
        try:
            legs = ask("route", places, _OPTIONS, _RETRY)["routes"][0]["legs"]
            return [_polyline(leg) for leg, _ in zip(legs, unknown, strict=True)]
        except RouterRefusalError:
            # Too many stops for this server, or one leg without a road: the other legs can still be had.
            middle = len(places) // 2
            return self._legs(places[: middle + 1]) + self._legs(places[middle:]) if len(places) > 2 else unknown
        except (RouterError, LookupError, TypeError, ValueError) as error:
            logger.warning("Routes are drawn without their roads. %s", error)
            self._deadline = 0
            return unknown


def _polyline(leg: dict[str, Any]) -> str | None:
    line = ((lat, lon) for step in leg["steps"] for lon, lat in step["geometry"]["coordinates"])
    corners = [point for point, _ in groupby(line)]
    return encode(corners) if len(corners) > 1 else None

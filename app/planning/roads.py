"""Adds the roads to a timetable, for the map."""

from dataclasses import replace
from itertools import pairwise

from app.domain.day import Day
from app.domain.timetable import Timetable
from app.travel.osrm_geometry import road_geometry
from app.travel.straight_line import Point
from solver.internal import TimedStop


def with_roads(day: Day, timetable: Timetable, before: Timetable | None) -> Timetable:
    """The router is asked only for the legs that the plan before did not have."""
    drawn = {
        leg: stop.geometry
        for stops in (before.routes.values() if before else ())
        for leg, stop in zip(pairwise(_points(day, stops)), stops[1:], strict=True)
        if stop.geometry
    }
    routes = timetable.routes
    roads = road_geometry([_points(day, stops) for stops in routes.values()], drawn)
    return replace(
        timetable,
        routes={
            technician: tuple(
                replace(stop, geometry=stop.geometry or road) for stop, road in zip(stops, legs, strict=True)
            )
            for (technician, stops), legs in zip(routes.items(), roads, strict=True)
        },
    )


def _points(day: Day, stops: tuple[TimedStop, ...]) -> list[Point]:
    points: list[Point] = []
    for stop in stops:
        point = day.places[stop.id].point if stop.id and not stop.turned else None
        points.append(point or points[-1])
    return points

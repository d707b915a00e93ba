"""Routes and pipes as lines on a map."""

from collections.abc import Mapping
from itertools import groupby

from polyline import decode

from app.domain.day import Day, Visit
from app.domain.pipes import points_along
from app.domain.plan import Route, Stop
from app.travel.straight_line import Point
from solver import StopKind
from solver.internal import StopState


def is_reached(stop: Stop) -> bool:
    """Whether the stop is a place that the van comes to."""
    return stop.type != StopKind.BREAK and not stop.turned


def is_walked(stop: Stop) -> bool:
    """Whether the stop is a pipe that is left at its other end."""
    return stop.survey is not None and stop.state != StopState.ABORTED


def point_of(stop: Stop) -> Point | None:
    return None if stop.lat is None or stop.lon is None else (stop.lat, stop.lon)


def course(day: Day, visit_id: str | None, is_reversed: bool | None) -> list[Point]:
    """The points of a pipe that have coordinates, in the order walked. Empty for any other place."""
    pipe = day.places.get(visit_id or "")
    if not isinstance(pipe, Visit) or pipe.from_ is None or pipe.to is None:
        return []
    return points_along(pipe.from_, pipe.line, pipe.to)[:: -1 if is_reversed else 1]


def has_coordinates(day: Day) -> bool:
    return any(spot.point for place in day.places.values() for spot in place.spots.values())


def node_points(day: Day) -> dict[str, Point]:
    """Where the nodes of a network lie, as far as the day's places and pipes tell."""
    spots = (spot for place in day.places.values() for spot in place.spots.values())
    return {day.location(spot): spot.point for spot in spots if spot.point}


def path(day: Day, route: Route, nodes: Mapping[str, Point]) -> list[Point]:
    """Along each pipe, and between stops by the roads or nodes that the plan has, else straight."""
    points: list[Point | None] = []
    for stop in route.stops:
        points += [*decode(stop.geometry or ""), *map(nodes.get, stop.via)]
        if is_reached(stop):
            points.append(point_of(stop))
        if is_walked(stop):
            points += course(day, stop.id, stop.reversed)
    return [point for point, _ in groupby(filter(None, points))]

"""How far a route drives."""

from collections.abc import Sequence

from polyline import decode

from app.domain.travel import StraightLine, TravelSource, names_locations
from app.travel.straight_line import path_kilometres
from solver import minutes
from solver.internal import Stops


def travel_km(travel: TravelSource, stops: Stops) -> float | None:
    """None with a matrix or a network, and when the router has not drawn a road."""
    if names_locations(travel):
        return None
    driven = sum(stop.travel for stop in stops)
    if isinstance(travel, StraightLine):
        return round(minutes(driven) / 60 * travel.speed_kmh, 3)
    kilometres, measured, leg, has_turned = 0.0, 0, 0, False
    for stop in stops:
        leg, has_turned = leg + stop.travel, has_turned or stop.turned
        if stop.id is None or stop.turned:
            continue
        if stop.geometry and not has_turned:
            kilometres, measured = kilometres + path_kilometres(decode(stop.geometry)), measured + leg
        elif leg and not has_turned:
            return None
        leg, has_turned = 0, False
    if not measured:
        return None if driven else round(kilometres, 3)
    # No road is drawn through a turn, so those minutes count at the route's mean speed.
    return round(kilometres * driven / measured, 3)


def total_km(distances: Sequence[float | None]) -> float | None:
    """None if any of them is unknown."""
    return None if None in distances else round(sum(filter(None, distances)), 3)

"""GPX 1.1: each place as a waypoint, each technician's stops as a route, and their roads and pipes as a track."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from app.domain.day import Day
from app.domain.plan import Route, Stop
from app.exports.instructions import crew_text, prerequisite_text, survey_text
from app.exports.itinerary import Itinerary, action, for_xml, labelled
from app.exports.lines import is_reached, is_walked, node_points, path, point_of
from app.travel.straight_line import Point
from solver import StopKind

_NAMESPACE = "http://www.topografix.com/GPX/1/1"


class _Target(NamedTuple):
    """A point to navigate to. A pipe has two."""

    stop: Stop
    point: Point
    name: str | None
    time: datetime
    task: str


def as_gpx(itinerary: Itinerary) -> bytes:
    day, nodes = itinerary.day, node_points(itinerary.day)
    gpx = Element("gpx", version="1.1", creator="Wellround", xmlns=_NAMESPACE)
    _children(SubElement(gpx, "metadata"), name=itinerary.title)
    routes = [(route, targets) for route in itinerary.plan.routes if (targets := list(_targets(day, route)))]
    # The schema fixes the order of the elements, and of their children.
    for each in {(each.stop.id, each.name): each for _, targets in routes for each in targets}.values():
        _children(_point(gpx, "wpt", each.point), name=each.name, cmt=each.stop.id, desc=each.stop.notes)
    for route, targets in routes:
        _add_route(gpx, route, targets)
    for route, _ in routes:
        if any(stop.geometry or stop.via or is_walked(stop) for stop in route.stops):
            _add_track(gpx, route, path(day, route, nodes))
    indent(gpx)
    return bytes(tostring(gpx, encoding="UTF-8", xml_declaration=True))


def _targets(day: Day, route: Route) -> Iterator[_Target]:
    for stop in filter(is_reached, route.stops):
        name = stop.name or stop.id
        if point := point_of(stop):
            yield _Target(stop, point, f"{name} (start)" if stop.survey else name, stop.arrival, _task(day, stop))
        if stop.survey and is_walked(stop) and (point := stop.survey.exit.point):
            yield _Target(stop, point, f"{name} (end)", stop.departure, f"{stop.departure:%H:%M} End of the survey.")


def _task(day: Day, stop: Stop) -> str:
    named = stop.keys or (stop.handed_in if stop.type == StopKind.DEPOT else [])
    keys = f": {', '.join(named)}" if named else ""
    task = f"{stop.begin:%H:%M} {action(stop)}{keys}."
    return " ".join(filter(None, (task, survey_text(stop), crew_text(day, stop), prerequisite_text(stop), stop.notes)))


def _add_route(gpx: Element, route: Route, targets: list[_Target]) -> None:
    element = SubElement(gpx, "rte")
    _children(element, name=labelled(route.technician, route.name))
    for stop, point, name, time, task in targets:
        _children(
            _point(element, "rtept", point),
            time=f"{time.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}",
            name=name,
            cmt=stop.id,
            desc=task,
            type=stop.type.value,
        )


def _add_track(gpx: Element, route: Route, points: list[Point]) -> None:
    track = SubElement(gpx, "trk")
    _children(track, name=labelled(route.technician, route.name))
    segment = SubElement(track, "trkseg")
    for point in points:
        _point(segment, "trkpt", point)


def _point(parent: Element, tag: str, point: Point) -> Element:
    lat, lon = point
    # The schema has no exponents, and ends longitudes just short of 180.
    return SubElement(parent, tag, lat=f"{lat:.7f}", lon=f"{-180 if lon == 180 else lon:.7f}")


def _children(parent: Element, **texts: str | None) -> None:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = for_xml(text)

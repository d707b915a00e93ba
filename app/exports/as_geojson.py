"""RFC 7946: a line for each route and each pipe, and a point for each other stop and unserved visit."""

import json
from collections.abc import Iterator

from app.exports.itinerary import Itinerary, Record, stop_records
from app.exports.lines import course, is_walked, node_points, path
from app.travel.straight_line import Point


def as_geojson(itinerary: Itinerary) -> bytes:
    collection = {"type": "FeatureCollection", "name": itinerary.title, "features": list(_features(itinerary))}
    return json.dumps(collection, ensure_ascii=False).encode()


def _features(itinerary: Itinerary) -> Iterator[Record]:
    day, nodes = itinerary.day, node_points(itinerary.day)
    for route in itinerary.plan.routes:
        if len(points := path(day, route, nodes)) > 1:
            about = {"type": "route", "technician_name": route.name} | route.model_dump(exclude={"stops", "name"})
            yield _feature(about, points)
        for stop, record in zip(route.stops, stop_records(route), strict=True):
            yield _feature(record, course(day, stop.id, stop.reversed) if is_walked(stop) else [])
    for record in itinerary.unserved_records():
        yield _feature(record, course(day, record["id"], is_reversed=False))


def _feature(record: Record, line: list[Point]) -> Record:
    """Without a line, it lies at the record's `lat` and `lon`."""
    lat, lon = record.pop("lat", None), record.pop("lon", None)
    geometry: Record | None = None
    if len(line) > 1:
        geometry = {"type": "LineString", "coordinates": [point[::-1] for point in line]}
    elif lat is not None:
        geometry = {"type": "Point", "coordinates": (lon, lat)}
    return {"type": "Feature", "geometry": geometry, "properties": record}

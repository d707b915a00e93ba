"""RFC 7946: a line for each route, and a point for each stop and each unserved visit."""

import json
from collections.abc import Iterator

from app.exports.itinerary import Itinerary, Record, path, stop_records


def as_geojson(itinerary: Itinerary) -> bytes:
    collection = {"type": "FeatureCollection", "name": itinerary.title, "features": list(_features(itinerary))}
    return json.dumps(collection, ensure_ascii=False).encode()


def _features(itinerary: Itinerary) -> Iterator[Record]:
    for route in itinerary.plan.routes:
        if len(points := path(route)) > 1:
            about = {"type": "route", "technician_name": route.name} | route.model_dump(exclude={"stops", "name"})
            line = {"type": "LineString", "coordinates": [(lon, lat) for lat, lon in points]}
            yield {"type": "Feature", "geometry": line, "properties": about}
        yield from map(_point, stop_records(route))
    yield from map(_point, itinerary.unserved_records())


def _point(record: Record) -> Record:
    lat, lon = record.pop("lat", None), record.pop("lon", None)
    geometry = None if lat is None else {"type": "Point", "coordinates": (lon, lat)}
    return {"type": "Feature", "geometry": geometry, "properties": record}

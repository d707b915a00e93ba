"""What a plan's stop says of the pipe that it surveys."""

from typing import Any

from polyline import encode

from app.domain.day import Visit
from app.domain.pipes import points_along
from app.domain.plan import Survey


def pipe_fields(visit: Visit, is_reversed: bool) -> dict[str, Any]:
    """Fields of `Stop`. A visit that is no pipe has none."""
    if not (visit.from_ and visit.to):
        return {}
    step = -1 if is_reversed else 1
    entry, way_out = (visit.from_, visit.to)[::step]
    course = points_along(visit.from_, visit.line, visit.to)[::step]
    geometry = encode(course) if entry.point and way_out.point else None
    survey = Survey(entry=entry, exit=way_out, length_m=visit.length_m, geometry=geometry)
    return {"reversed": is_reversed, "survey": survey}

"""Cells that hold a line."""

import json
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.importer.geometry import json_line_wkt
from app.importer.table import quoted

# A row for each point, and a column for each of its two coordinates.
Path = NDArray[np.float64]

_WKT = re.compile(
    r"(?:srid=(\d{1,9});\s*)?(?:geometrycollection\s*+[zm]{0,2}\s*\(\s*)?"
    r"(?:(?:multi)?linestring|multicurve|compoundcurve)\s*(?:(?:zm|z|m)\s*)?(?:\(|empty$)",
    re.IGNORECASE,
)
_GEOJSON = re.compile(r'\{.*?"type"\s*:\s*"(?:Multi)?LineString"', re.DOTALL)
_OTHER_SHAPE = re.compile(r"circularstring|point|polygon|surface", re.IGNORECASE)
_PART = re.compile(r"\(([^()]*)\)")


class Line(NamedTuple):
    # East and north, as they are written.
    parts: list[Path]
    srid: str | None


def is_line(cell: str) -> bool:
    """Whether the cell is meant as one, in WKT, EWKT or GeoJSON."""
    return bool(_WKT.match(cell) or _GEOJSON.match(cell))


def read_line(cell: str) -> Line:
    """For a cell that `is_line`. Raises ValueError with the cause."""
    text = _from_geojson(cell) if cell.startswith("{") else cell
    if other := _OTHER_SHAPE.search(text):
        raise ValueError(f"The line holds a {other[0].upper()}. Export it with straight segments only.")
    if text.count("(") > text.count(")"):
        raise ValueError(
            f"The line breaks off after {len(text):,} characters. A spreadsheet cuts long cells short, "
            "and a cell that holds the separator must be in quotes."
        )
    runs = _PART.findall(text)
    if re.search(r"[\d.]", _PART.sub("", text[text.find("(") :])):
        raise ValueError(f"{quoted(text)} has numbers outside its parts.")
    parts = [_part(run) for run in runs if run.strip()]
    if not parts:
        raise ValueError("The line is empty.")
    head = _WKT.match(text)
    return Line(parts, head and head[1])


def _from_geojson(cell: str) -> str:
    try:
        shape = json.loads(cell, parse_float=str, parse_int=str)
    except (ValueError, RecursionError):
        raise ValueError(f"{quoted(cell)} is not whole GeoJSON.") from None
    geometry = shape.get("geometry", shape)
    if not (isinstance(geometry, dict) and (text := json_line_wkt(geometry))):
        raise ValueError(f"{quoted(cell)} is not one line.")
    return text


def _part(run: str) -> Path:
    points = []
    for position in run.split(","):
        try:
            east, north, *more = position.split()
            points.append((float(east), float(north)))
            if len(more) > 2:
                raise ValueError
        except ValueError:
            raise ValueError(f"{quoted(position.strip())} in the line is not a point.") from None
    return np.array(points)

"""Cells that hold both coordinates."""

import re
import struct
from typing import NamedTuple

from app.importer.numerals import coordinate, hemisphere, plain

_WKT = re.compile(r"(?:srid=(\d+); ?)?(?:multi)?point ?(?:zm|z|m)? ?\(+ ?([^ ()]+) ([^ ()]+)(?: [^ (),]+){0,2} ?\)+")
_GEOJSON = re.compile(r"""(?=.*["']point["']).*["']coordinates["'] ?: ?\[ ?([^ ,]+) ?, ?([^ ,\]]+)""")
_WKB = re.compile(r"0[01][0-9a-f]{40,80}")
_WKB_HAS_SRID = 0x20000000
_BRACKETED = re.compile(r"[(\[]([^()\[\]]+)[)\]]$")
_SEPARATORS = (r" ?[;|] ?| / ", r", ", r",", r" ", r"(?<=[ns]),? ?(?=\d)", r",? (?=[ew])")
# Two small whole numbers are more often a house and a floor.
_PRECISE = re.compile(r"\d[.,]\d|°|\d{5}")
_LONGEST = 300


class Pair(NamedTuple):
    first: str
    second: str
    # Whether the spelling itself puts the east coordinate first. None for two bare numbers.
    east_first: bool | None
    srid: str | None = None


def pair(cell: str) -> Pair | None:
    """Reads a point as WKT, hexadecimal WKB or GeoJSON, or as two coordinates side by side."""
    if len(cell) > _LONGEST:
        return None
    text = plain(cell)
    if wkt := _WKT.fullmatch(text):
        return Pair(wkt[2], wkt[3], True, wkt[1]) if not wkt[3].endswith(",") else None
    if geojson := text.startswith("{") and _GEOJSON.match(text):
        return Pair(geojson[1], geojson[2], True)
    if _WKB.fullmatch(text) and len(text) % 2 == 0:
        return _from_wkb(bytes.fromhex(text))
    # Open data portals put "(lat, lon)" at the end of an address.
    bracketed = _BRACKETED.search(text)
    return _side_by_side(bracketed[1].strip() if bracketed else text)


def _from_wkb(data: bytes) -> Pair | None:
    order = "<" if data[0] else ">"
    (shape,) = struct.unpack_from(f"{order}I", data, 1)
    layout = f"{order}Idd" if shape & _WKB_HAS_SRID else f"{order}dd"
    if (shape & 0xFFFF) % 1000 != 1 or len(data) < 5 + struct.calcsize(layout):
        return None
    *srid, east, north = struct.unpack_from(layout, data, 5)
    return Pair(repr(east), repr(north), True, str(srid[0]) if srid else None)


def _side_by_side(text: str) -> Pair | None:
    if coordinate(text) is not None:
        return None
    for separator in _SEPARATORS:
        parts = re.split(separator, text)
        if len(parts) == 2 and all(_PRECISE.search(part) and coordinate(part) is not None for part in parts):
            side = hemisphere(parts[0])
            return Pair(parts[0], parts[1], side in ("e", "w", "o") if side else None)
    return None

"""Each row's latitude and longitude, or why it has none."""

import re
from typing import NamedTuple

from app.importer import vocabulary as known
from app.importer.choice import choose_source
from app.importer.headers import phrase, words
from app.importer.numerals import decimal_mark, hemisphere, number, plain, reads_two_ways
from app.importer.options import ImportOptions
from app.importer.projection import System
from app.importer.sources import Evidence, Source
from app.importer.table import Column, FileError, Table, quoted

# Latitude and longitude, or the cause of the row's rejection.
Place = tuple[float, float] | str

DECIMALS = 8
# Countries stretch one zone well past its edge: Norway does by thirteen degrees.
_STRETCHED = 15
_NEAR = 0.5


class Located(NamedTuple):
    places: list[Place]
    # None for WGS 84.
    system: System | None
    # The header that was used for each of lat and lon, x and y, or point.
    headers: dict[str, str]
    columns: set[Column]
    is_swapped: bool

    @property
    def crs(self) -> str:
        return self.system.name if self.system else "EPSG:4326"


def locate(table: Table, options: ImportOptions) -> Located:
    system = System(options.crs) if options.crs else None
    source = choose_source(table, options, projected=bool(system and system.is_projected))
    system = system or _declared_system(table, source)
    if system and system.is_projected:
        source, places = _from_projected(table, source, system, options)
        headers = {"x": source.east.header, "y": source.north.header}
    else:
        places = _from_degrees(table, source, system)
        headers = {"lat": source.north.header, "lon": source.east.header}
    rounded = [
        place if isinstance(place, str) else (round(place[0], DECIMALS), round(place[1], DECIMALS)) for place in places
    ]
    headers = {"point": source.label} if source.point else headers
    return Located(rounded, system, headers, source.columns, source.is_swapped)


def _declared_system(table: Table, source: Source) -> System | None:
    if source.srid and source.srid != "0":
        return System(source.srid)
    for column in table.columns:
        if not source.in_degrees and phrase(column.header) in known.CRS and column.distinct == 1:
            return System(column.filled[0])
    return None


def _from_degrees(table: Table, source: Source, system: System | None) -> list[Place]:
    if not source.in_degrees:
        row = next(iter(source.sample))
        raise FileError(
            f"The coordinates in {quoted(source.label)} are not degrees: row {table.rows[row].number} has "
            f"{source.north.cells[row]} and {source.east.cells[row]}. "
            "Set crs to the EPSG code of their coordinate system.",
            "crs",
        )
    if not (system or table.may_be_degrees):
        raise FileError(
            "The file names no coordinate system, and the pipes' lengths do not show its coordinates to be degrees. "
            "Set crs to the EPSG code of their system. A sketch has none, and must be placed on a map first.",
            "crs",
        )
    if "o" in source.east.letters and not source.east.o_is_east:
        table.warnings.append(f"O in {quoted(source.east.header)} was read as west. If it is east, write E.")
    places = [_degrees(source, row) for row in range(len(table.rows))]
    return _transformed(places, system, swap=True) if system else places


def _degrees(source: Source, row: int) -> Place:
    lat, lon = source.north.degrees(row), source.east.degrees(row)
    if lat is None or lon is None or lat == lon == 0:
        return _lack(source, row, lon, lat)
    north, east = source.north.cells[row], source.east.cells[row]
    has_letters = not (north[-1].isdigit() and east[-1].isdigit()) or north[0].isalpha() or east[0].isalpha()
    if has_letters and (hemisphere(north) in ("e", "w", "o") or hemisphere(east) in ("n", "s")):
        return f"The latitude {quoted(north)} and the longitude {quoted(east)} are swapped."
    if abs(lat) > 90:
        hint = " It may be swapped with the longitude." if abs(lon) <= 90 and abs(lat) <= 180 else ""
        return f"The latitude {quoted(north)} is not between -90 and 90.{hint}"
    return (lat, lon) if abs(lon) <= 180 else f"The longitude {quoted(east)} is not between -180 and 180."


def _lack(source: Source, row: int, east: float | None, north: float | None) -> str:
    if east is not None and north is not None:
        return "The coordinates are 0, 0, which stands for unknown."
    axis = source.north if north is None else source.east
    cell = (source.point or axis).cells[row]
    if not cell:
        return f"The row has no coordinates in {quoted(axis.header)}."
    return f"{quoted(cell)} in {quoted(axis.header)} is not a {'point' if source.point else 'coordinate'}."


def _from_projected(table: Table, source: Source, system: System, options: ImportOptions) -> tuple[Source, list[Place]]:
    decimal = _decimal_mark(source, options)
    points = [_grid_point(source, row, decimal) for row in range(len(table.rows))]
    read = [point for point in points if not isinstance(point, str)]
    if table.may_be_degrees and 2 * sum(max(map(abs, point)) <= 180 for point in read) > len(read):
        raise FileError(
            f"{system.name} is a projected system, but {quoted(source.label)} holds degrees. Set crs to EPSG:4326.",
            "crs",
        )
    places = _transformed(points, system)
    if not _mostly_within(places, system, _NEAR):
        # In much of Europe, X is the northing.
        turned = _transformed(points, system, swap=True)
        if source.evidence != Evidence.OPTION and _mostly_within(turned, system, _NEAR):
            source, places = source.swapped(), turned
            if not source.point:
                table.warnings.append(f"{quoted(source.east.header)} only fits {system.name} as the easting.")
        elif _mostly_within(places, system, _STRETCHED):
            table.warnings.append(f"Most sites lie outside the area that {system.name} is made for. Check crs.")
        else:
            raise FileError(f"Most sites would lie far outside the area of {system.name}. Check crs.", "crs")
    outside = f"The place lies far outside the area of {system.name}."
    places = [place if isinstance(place, str) or system.covers(*place, _STRETCHED) else outside for place in places]
    return source, _in_zone(table, places, system)


def _decimal_mark(source: Source, options: ImportOptions) -> str | None:
    if options.decimal or source.evidence == Evidence.GEOMETRY:
        return "," if options.decimal == "comma" else "."
    cells = [cell for cell in (*source.east.cells, *source.north.cells) if cell]
    mark = decimal_mark(cells)
    if mark is None and (unclear := next(filter(reads_two_ways, cells), None)):
        raise FileError(f"{unclear} may have decimals or thousands. Set decimal to point or comma.", "decimal")
    return mark


def _grid_point(source: Source, row: int, decimal: str | None) -> Place:
    east, north = (number(_without_unit(axis.cells[row]), decimal) for axis in (source.east, source.north))
    return (
        (east, north) if east is not None and north is not None and (east or north) else _lack(source, row, east, north)
    )


def _without_unit(cell: str) -> str:
    """Google Earth writes "447095.00 m E"."""
    return cell.rstrip("mEN ")


def _transformed(points: list[Place], system: System, *, swap: bool = False) -> list[Place]:
    read = [(point[1], point[0]) if swap else point for point in points if not isinstance(point, str)]
    places = iter(
        place if system.covers(*place, 180) else f"{system.name} has no such place." for place in system.places(read)
    )
    return [point if isinstance(point, str) else next(places) for point in points]


def _mostly_within(places: list[Place], system: System, margin: float) -> bool:
    inside = [system.covers(*place, margin) for place in places if not isinstance(place, str)]
    return 2 * sum(inside) >= len(inside)


def _in_zone(table: Table, places: list[Place], system: System) -> list[Place]:
    """Numbers from the next UTM zone look just as right, and lie 600 km away."""
    for column in table.columns if system.utm_zone else ():
        said = set(words(column.header))
        if not said & known.ZONE:
            continue
        zones = [
            int(zone[1]) if (zone := re.fullmatch(r"(\d\d?) ?[a-z]?", plain(cell))) else None for cell in column.cells
        ]
        # A "zone" of the water network is no UTM zone.
        if "utm" in said or all(zone is None or abs(zone - (system.utm_zone or 0)) <= 3 for zone in zones):
            return [
                place
                if zone in (None, system.utm_zone)
                else f"The row is in UTM zone {zone}, and {system.name} is not."
                for place, zone in zip(places, zones, strict=True)
            ]
    return places

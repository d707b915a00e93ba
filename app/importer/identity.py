"""Finds the column of ids, or makes ids that are the same at each import."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace

from app.importer import vocabulary as known
from app.importer.headers import id_rank, meaning, names_point, phrase, words
from app.importer.table import Column, Table, listing, quoted

_CODE = re.compile(r"(?=.*\d)[\w/#:-][\w/#:.-]{0,39}")
_DATE_OR_MEASURE = re.compile(r"\d{1,4}([/.-])\w{1,3}\1\d{2,4}(T.*)?|-?\d+[.:]\d+")
_GUID = re.compile(r"\{?[0-9a-f]{8}-[0-9a-f-]{27}\}?", re.IGNORECASE)
_PIPE = f"(?:w|water)?(?:{'|'.join(known.PIPE)})"
_MARK = "|".join(known.ID | known.NUMBER)
_PIPE_ID = re.compile(f"({_MARK})?{_PIPE}({_MARK})?")
_PIPE_NAME = re.compile(f"(?:{_PIPE})?(?:{'|'.join(known.NAME)})")


def find_ids(table: Table, free: Sequence[Column], site_count: int, *, pipes: bool) -> Column | None:
    """`site_count` is the number of different places: a list of measurements repeats both ids and places."""
    ranks = {column: rank for column in free if (rank := _rank(column, site_count, pipes))}
    if not ranks:
        return _by_values(table, free)

    def merit(column: Column) -> tuple[float, float, bool]:
        coverage = round(min(column.distinct / max(site_count, 1), 1), 1)
        return ranks[column], coverage, not known.ID.isdisjoint(words(column.header))

    best = max(ranks, key=merit)
    if others := [column.header for column in ranks if merit(column) == merit(best) and column.cells != best.cells]:
        table.warnings.append(f"The ids come from {quoted(best.header)}. For {listing(others)}, set id_column.")
    return best


def without_decimals(column: Column) -> Column:
    """pandas writes the ids 1 and 2 as 1.0 and 2.0 once one of them is missing."""
    if all(re.fullmatch(r"\d+\.0", cell) for cell in column.filled):
        return replace(column, cells=[cell.removesuffix(".0") for cell in column.cells])
    return column


def is_code(cell: str) -> bool:
    return bool(_CODE.fullmatch(cell)) and not _DATE_OR_MEASURE.fullmatch(cell)


def made_id(name: str | None, *points: Sequence[float]) -> str:
    """A row's number would pass to another site when the list is sorted."""
    place = " ".join(f"{lat:.6f} {lon:.6f}" for lat, lon in points)
    return "S-" + hashlib.sha256(f"{place} {name or ''}".encode()).hexdigest()[:10]


def _rank(column: Column, site_count: int, pipes: bool) -> float:
    rank = max(id_rank(column.header), _pipe_rank(column) if pipes else 0)
    # GIS tools add a column "Id" that is 0 in every row.
    is_constant = column.distinct == 1 and site_count > 2 and len(column.filled) > 2
    if not rank or not column.filled or is_constant:
        return 0
    # A few slips do not unseat a column that is clearly named, even in a short list.
    share = 0.3 if rank == 6 else 0.9 if rank < 4 else 0.5 if site_count < 20 else 0.8
    if column.distinct < share * site_count:
        return 0
    if rank == 4 and 2 * sum(not _CODE.fullmatch(cell) for cell in column.sample) > len(column.sample):
        # "Location" holds directions, and "Site" names. Names tell sites apart only if none repeats.
        is_short = not any(" " in cell for cell in column.sample)
        return 0 if names_point(column.header) else rank if is_short else 0.5 * (column.distinct >= site_count)
    is_own_key = column.distinct == len(column.cells) and not _GUID.fullmatch(column.filled[0])
    return 3 if rank == 1 and is_own_key else rank


def _pipe_rank(column: Column) -> float:
    """ "Pipe ID" is surer than "Asset ID". Hydraulic models call a link's id its name or its label."""
    if named := _PIPE_ID.fullmatch(phrase(column.header)):
        return 5.5 if any(named.groups()) else 4
    is_key = column.distinct == len(column.cells) and 2 * sum(map(is_code, column.sample)) > len(column.sample)
    return 3.5 if is_key and _PIPE_NAME.fullmatch(phrase(column.header)) else 0


def _by_values(table: Table, free: Sequence[Column]) -> Column | None:
    for column in free[:1]:
        is_unknown = meaning(column.header) is None and known.NOT_THE_SITE.isdisjoint(words(column.header))
        is_key = is_unknown and column.distinct == len(column.cells)
        if column.position == 0 and is_key and all(map(is_code, column.sample)):
            table.warnings.append(f"By its values, {quoted(column.header)} was read as ids. If not, set id_column.")
            return column
    return None

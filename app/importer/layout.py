"""Finds the header and the data among a sheet's titles, comments and empty rows."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from app.core.text import fold
from app.importer.headers import meaning
from app.importer.lines import is_line
from app.importer.numerals import coordinate, plain
from app.importer.points import pair
from app.importer.table import FileError, Row, Table, same_name
from app.importer.vocabulary import TOTAL

# The header is looked for in this many rows.
HEAD = 200

_COMMENT_MARKS = ("#", "//")
# A ruled line, or the column widths of a USGS RDB file.
_DECORATION = re.compile(r"[-=+:_ ]{3,}|```\w*|\d+[sdn]")


def arrange(rows: Sequence[Row], named: Sequence[str], *, ragged: bool) -> Table:
    """`named` are headers that the caller gave. In `ragged` text, a row wider than the header has slipped."""
    rows = [row for row in rows if any(row.cells)]
    if not rows:
        raise FileError("The file is empty.")
    position = _header_position(rows, named)
    if position is None:
        first = next(index for index, row in enumerate(rows) if _holds_coordinates(row))
        header, headers, body = [], [""] * len(rows[first].cells), rows[first:]
    else:
        header, headers, body = rows[position].cells, _headers(rows, position), rows[position + 1 :]
    body = [row for row in body if row.cells != header and not _is_aside(row)]
    # Where most rows begin with #, that is how the ids are written.
    comments_stand_out = 2 * sum(map(_is_comment, body)) < len(body)
    width = len(headers) if ragged else None
    return Table(headers, [row._replace(fault=_fault(row, width, comments_stand_out)) for row in body])


def header_strength(row: Row, named: Sequence[str]) -> tuple[bool, int]:
    """Whether the row names coordinates, and how many things it names."""
    if _holds_coordinates(row) or (_is_comment(row) and sum(map(bool, row.cells)) < 3):
        return False, 0
    meanings = {meaning(cell) for cell in row.cells} - {None}
    given = sum(any(same_name(cell, name) for cell in row.cells) for name in named)
    return bool(given) or {"north", "east"} <= meanings, len(meanings) + given


def _header_position(rows: Sequence[Row], named: Sequence[str]) -> int | None:
    """None for a file that begins with its data."""
    start = next((index for index, row in enumerate(rows) if not _is_comment(row)), 0)
    # The header may itself be written as the last comment.
    positions = range(max(start - 1, 0), min(start + HEAD, len(rows)))
    data = next((index for index in positions if _holds_coordinates(rows[index])), None)

    def merit(index: int) -> tuple[bool, int, int, int]:
        locates, count = header_strength(rows[index], named)
        return locates, sum(map(bool, rows[index].cells)), count, -index

    above = [index for index in positions if data is None or index < data]
    best = max(above, key=merit, default=None)
    if best is not None and merit(best)[0]:
        return best
    # Numbers above the header, such as the list's extent, can pass for data.
    later = next((index for index in positions if merit(index)[0]), None)
    if later is not None or best is None or data is None:
        return best if later is None else later
    is_title = 2 * merit(best)[1] <= sum(map(bool, rows[data].cells)) and merit(best)[2] < 2
    return None if is_title else best


def _headers(rows: Sequence[Row], position: int) -> list[str]:
    """A header may take two rows, with "Coordinates" above "X" and "Y", and "Id" above nothing."""
    header = rows[position]
    above = rows[position - 1] if position else None
    if above is None or above.number != header.number - 1 or sum(map(bool, above.cells)) < 2 or _is_comment(above):
        return header.cells
    return [own or upper for own, upper in zip_longest(header.cells, above.cells[: len(header.cells)], fillvalue="")]


def _holds_coordinates(row: Row) -> bool:
    # A header may hold years, but no fractions and no long numbers.
    precise = [cell for cell in row.cells if re.search(r"\d[.,/]\d|\d ?°|\d{5}|\(\d", plain(cell[:300]))]
    return (
        sum(coordinate(cell) is not None for cell in precise) >= 2
        or any(map(pair, precise))
        or any(map(is_line, row.cells))
    )


def _is_comment(row: Row) -> bool:
    """ "#2 Well" is a name, and "#N/A" a spreadsheet's error."""
    first = row.cells[0]
    return first.startswith(_COMMENT_MARKS) and not re.match(r"#(\d|[A-Z/0]+[!?]|N/A)", first)


def _is_aside(row: Row) -> bool:
    if _is_comment(row):
        return not _holds_coordinates(row)
    return all(_DECORATION.fullmatch(cell) for cell in row.cells if cell)


def _fault(row: Row, width: int | None, comments_stand_out: bool) -> str | None:
    if comments_stand_out and _is_comment(row):
        return "The row is commented out."
    if fold(row.cells[0]).strip(" :") in TOTAL:
        return "The row is a total."
    if width is not None and any(row.cells[width:]):
        return (
            f"The row has {len(row.cells)} cells and the header has {width}. "
            "A value that holds the separator must be in quotes."
        )
    return None

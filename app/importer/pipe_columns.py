"""Finds the column of lines, and the columns that only pipes have."""

import re
from collections.abc import Sequence

from app.core.text import fold
from app.importer import vocabulary as known
from app.importer.headers import names_point, phrase, words
from app.importer.identity import is_code
from app.importer.lines import is_line
from app.importer.options import ImportOptions
from app.importer.table import Column, Table, listing, quoted

_FILLER = known.NODE | known.ID | known.NUMBER | known.NAME | known.LINKING
_ENDS = {"from": (known.FROM, "1"), "to": (known.TO, "2")}


def find_lines(table: Table, options: ImportOptions) -> Column | None:
    """None if the file has no lines, or the caller named other columns."""
    if options.lat_column or options.lon_column or options.x_column or options.y_column:
        return None
    if named := options.point_column or table.geometry:
        column = table.column(named, "point_column")
        return column if any(map(is_line, column.filled)) else None
    found = [
        column
        for column in table.columns
        if any(map(is_line, column.filled if names_point(column.header) else column.sample))
    ]
    if not found:
        return None
    best = max(found, key=lambda column: len(column.filled))
    if others := [column.header for column in found if column is not best]:
        table.warnings.append(f"The lines come from {quoted(best.header)}. For {listing(others)}, set point_column.")
    return best


def find_pipe_fields(free: Sequence[Column]) -> dict[str, Column]:
    """A length counts only under a header that says metres, as the register's own does."""
    found: dict[str, Column] = {}
    for column in free:
        if phrase(column.header) in ("lengthm", "oneway"):
            found.setdefault("length_m" if phrase(column.header) == "lengthm" else "one_way", column)
        elif (end := end_named(column.header)) and _holds_nodes(column):
            found.setdefault(end, column)
    return found


def end_named(header: str) -> str | None:
    """`from` for "start_node_name", "FROMNODE" and "Node1", and `to` for their like."""
    said = words(header)
    glued = re.sub(r"[\W_]", "", fold(header[:60]))
    for end, (sides, number) in _ENDS.items():
        if (sides.intersection(said) and sides.union(_FILLER).issuperset(said)) or any(
            glued.removesuffix("id") in (node + number, *(side + node for side in sides)) for node in known.NODE
        ):
            return end
    return None


def _holds_nodes(column: Column) -> bool:
    """ "From" and "To" may also hold streets, or dates."""
    names_node = any(node in phrase(column.header) for node in known.NODE)
    return bool(column.sample) and (names_node or all(map(is_code, column.sample)))

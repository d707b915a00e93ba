"""Finds and reads the columns that name each site's repeat sites."""

import json
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from app.importer import sampling_words as known
from app.importer.headers import words
from app.importer.identity import is_code, without_decimals
from app.importer.numerals import number
from app.importer.table import Column, Table, quoted, spread
from app.importer.vocabulary import NUMBER, YES

_APART = re.compile(r"[,;|\n،؛、，]")
# These also stand within ids.
_MAYBE_APART = (re.compile(r" (?:and|&|\+|/|و) "), re.compile(r"\s+"), re.compile(r"\s*[/&+]\s*"))
_NONE = frozenset({"none", "no"})


def ids_in(cell: str, ids: Collection[str]) -> list[str]:
    """`ids` are those of the file. They tell whether "H1 H2" is one site or two."""
    if cell in ids:
        return [cell]
    with suppress(ValueError, RecursionError):
        if cell.startswith("[") and all(type(each) in (str, int) for each in json.loads(cell)):
            return [str(each) for each in json.loads(cell)]
    parts = [part.strip() for part in _APART.split(cell)]
    return [name for part in parts if part for name in _split(part, ids)]


def _split(part: str, ids: Collection[str]) -> list[str]:
    if part in ids:
        return [part]
    ways = (apart.split(part) for apart in _MAYBE_APART)
    return next(
        (names for names in ways if all(name in ids for name in names)), [] if part.lower() in _NONE else [part]
    )


def find_repeats(table: Table, free: Sequence[Column], points: list[int], ids: Collection[str]) -> Iterator[Column]:
    """`points` are the rows that are no pipes. What is upstream of a pipe is its end."""
    for column in map(without_decimals, free):
        said = set(words(column.header)) - known.REPEAT_FILLER
        if said & known.REPEAT and said <= known.REPEAT | known.NEIGHBOUR:
            if _names_sites(column, ids):
                yield column
            elif column.filled:
                table.warnings.append(
                    f"The column {quoted(column.header)} was left out: it does not name sites of the file. "
                    "If it holds the ids of repeat sites, set repeats_column."
                )
        elif said and said <= known.NEIGHBOUR:
            names = _names(spread([column.cells[row] for row in points if column.cells[row]]), ids)
            if 2 * sum(name in ids for name in names) > len(names):
                yield column


def _names(cells: list[str], ids: Collection[str]) -> list[str]:
    return [name for cell in cells for name in ids_in(cell, ids)]


def _names_sites(column: Column, ids: Collection[str]) -> bool:
    """A bare "Repeats" may also hold a count, or yes and no."""
    said, names = set(words(column.header)), _names(column.sample, ids)
    if any(cell.startswith("[") for cell in column.sample) or (said & known.PLACES and not said & NUMBER):
        return not names or not YES.issuperset(map(str.lower, names))
    if not names:
        return said == {"repeats"} and not column.filled
    if not said & known.NEIGHBOUR and all(len(cell) < 3 and cell.isdecimal() for cell in column.sample):
        return False
    return 2 * sum(name in ids or (is_code(name) and number(name) is None) for name in names) > len(names)

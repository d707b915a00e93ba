"""Joins the parts of a line where their ends meet."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from app.importer.lines import Path

# Ends that are equal go first, or a very short part could be passed over. Then those up to about 20 cm apart.
_REACH_DEGREES = (1e-9, 2e-6)
_AROUND = list(product((0, -1, 1), repeat=2))


def join_parts(parts: list[Path]) -> list[Path]:
    """Each result runs the way that its earliest part does. The parts are in degrees."""
    for reach in _REACH_DEGREES:
        if len(parts) > 1:
            parts = list(_chains(parts, reach))
    return [part[np.concatenate(([True], (part[1:] != part[:-1]).any(axis=1)))] for part in parts]


def _chains(parts: list[Path], reach: float) -> Iterator[Path]:
    def square(point: Path) -> tuple[int, int]:
        return round(point[0] / reach), round(point[1] / reach)

    # Each part from either end, with the earliest on top.
    leaving: dict[tuple[int, int], list[tuple[int, Path]]] = defaultdict(list)
    for number, part in reversed(list(enumerate(parts))):
        for way in (part[::-1], part):
            leaving[square(way[0])].append((number, way))
    used: set[int] = set()

    def take(point: Path) -> Path | None:
        row, column = square(point)
        for down, across in _AROUND:
            ways = leaving.get((row + down, column + across))
            while ways:
                number, way = ways.pop()
                if number not in used:
                    used.add(number)
                    return way
        return None

    def extended(path: Path) -> Path:
        chain = [path]
        while (way := take(chain[-1][-1])) is not None:
            chain.append(way)
        return np.concatenate(chain)

    for number, part in enumerate(parts):
        if number not in used:
            used.add(number)
            yield extended(extended(part)[::-1])[::-1]

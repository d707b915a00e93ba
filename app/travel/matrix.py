"""Checks the caller's own travel times."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from app.core.faults import Findings, shown
from app.domain.fields import MAX_MINUTES
from app.domain.travel import MatrixInput
from app.travel.times import TravelTimes

_PATH = "travel.minutes"
_CELLS = {int, float, type(None)}


def read_matrix(given: MatrixInput, findings: Findings) -> TravelTimes | None:
    """None if a fault was added to `findings`."""
    size, rows = len(given.ids), given.minutes
    if not isinstance(rows, list) or len(rows) != size:
        findings.add(_PATH, _wrong_length(rows, size, "rows"))
        return None
    before, minutes = len(findings.faults), []
    for index, row in enumerate(rows):
        if findings.is_full:
            return None
        if not isinstance(row, list) or len(row) != size:
            findings.add(f"{_PATH}[{index}]", _wrong_length(row, size, "numbers"))
            continue
        # What stands on the diagonal is never read. Some tools put a huge number there.
        cells = [*row[:index], 0, *row[index + 1 :]]
        if (numbers := _numbers(cells)) is not None:
            minutes.append(numbers)
            continue
        for column, cell in enumerate(cells):
            if fault := _fault(cell):
                findings.add(f"{_PATH}[{index}][{column}]", f"from {given.ids[index]} to {given.ids[column]} {fault}")
    if len(findings.faults) > before or len(minutes) < size:
        return None
    return TravelTimes.from_minutes(given.ids, np.array(minutes).reshape(size, size))


def _wrong_length(items: Any, size: int, what: str) -> str:
    wanted = f"must be a list of {size:,} {what}, one for each of travel.ids"
    return f"{wanted}, and has {len(items):,}" if isinstance(items, list) else wanted


def _numbers(cells: list[Any]) -> NDArray[np.float64] | None:
    """A sound row, with NaN for null."""
    if not set(map(type, cells)) <= _CELLS:
        return None
    try:
        numbers = np.array(cells, dtype=np.float64)
    except OverflowError:
        return None
    odd = len(cells) - np.count_nonzero((numbers >= 0) & (numbers <= MAX_MINUTES))
    return numbers if not odd or odd == cells.count(None) else None


def _fault(cell: Any) -> str | None:
    if cell is None:
        return None
    if type(cell) not in _CELLS or (isinstance(cell, float) and math.isnan(cell)):
        return f"must be a number, or null for no road, not {shown(cell)}"
    if not 0 <= cell <= MAX_MINUTES:
        return f"must be from 0 to {MAX_MINUTES:,} minutes, or null for no road, not {shown(cell)}"
    return None

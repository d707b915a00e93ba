"""Lays the travel matrix out for the processor's cache, which on a large day decides the speed of the search."""

from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_CLUSTER = 24
_BLOCK = 256


class Matrix(NamedTuple):
    travel: NDArray[np.int32]
    # The transpose, or `travel` itself if that is symmetric.
    inbound: NDArray[np.int32]
    # The row of each of the problem's locations.
    place: NDArray[np.intp]


def lay_out(travel: NDArray[np.int32]) -> Matrix:
    """Numbers the locations by clusters, so that the drives to nearby places lie side by side."""
    order = np.argsort(travel[::_CLUSTER].argmin(axis=0), kind="stable")
    ordered = np.empty(travel.shape, np.int32)
    for row, location in enumerate(order):
        ordered[row] = travel[location].take(order)
    blocks = list(product([slice(first, first + _BLOCK) for first in range(0, len(order), _BLOCK)], repeat=2))
    inbound = ordered
    if not all(np.array_equal(ordered[rows, columns], ordered[columns, rows].T) for rows, columns in blocks):
        inbound = np.empty_like(ordered)
        for rows, columns in blocks:
            inbound[rows, columns] = ordered[columns, rows].T
    return Matrix(ordered, inbound, np.argsort(order))

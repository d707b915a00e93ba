"""A cut, and the view of a model in which most are found: places, and edges with no direction."""

from typing import NamedTuple

import numpy as np

from solver.exact.network import Floats

# A cut that is broken by less gains too little.
MARGIN = 0.02


class Cut(NamedTuple):
    """The weighted sum of these columns is at least `least`."""

    columns: tuple[int, ...]
    weights: tuple[float, ...]
    least: float

    def lack(self, values: Floats) -> float:
        return self.least - float(values[list(self.columns)] @ self.weights)


def cut_of(least: float, *terms: tuple[np.ndarray, Floats | float]) -> Cut:
    """Each term is some columns with their weights. A column may come twice."""
    row = np.bincount(
        np.concatenate([columns for columns, _ in terms]),
        np.concatenate([np.broadcast_to(weights, len(columns)) for columns, weights in terms]),
    )
    columns = np.flatnonzero(np.abs(row) > 1e-12)
    return Cut(tuple(columns.tolist()), tuple(row[columns].tolist()), least)


class Edges(NamedTuple):
    """Two rows of places, and the columns that count how often each edge is used."""

    ends: np.ndarray
    columns: np.ndarray

    def ends_in(self, inside: np.ndarray) -> np.ndarray:
        """How many ends of each edge lie in a set of places, or in each of several sets."""
        count: np.ndarray = inside[..., self.ends].sum(axis=-2)
        return count

    def matrix(self, weights: Floats, places: int) -> Floats:
        """It is symmetric, with a loop counted twice."""
        one_way = np.bincount(self.ends[0] * places + self.ends[1], weights, places**2).reshape(places, places)
        return (one_way + one_way.T).astype(float)


class Usage(NamedTuple):
    """What one technician does, or several together."""

    places: int
    drives: Edges
    # Their columns are 0 or 1.
    visits: Edges
    # From the start depot to the end depot, once for each route.
    routes: Edges
    is_single: bool

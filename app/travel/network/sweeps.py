"""Relaxes arcs for many origins at once, in a table with a row for each node and a column for each origin."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.travel.network.arcs import Arcs, Numbers

Table = NDArray[np.signedinteger]

# The rows that a block reads should fit in the processor's cache.
_BLOCK_ARCS = 1024


class Block(NamedTuple):
    """The arcs into some nodes, a column for each. A node with fewer than the others repeats its last."""

    heads: Numbers
    tails: Numbers
    ticks: Numbers


def blocks(arcs: Arcs) -> Iterator[Block]:
    if not len(arcs.heads):
        return
    arcs = arcs.only(np.argsort(arcs.heads, kind="stable"))
    heads, firsts, counts = np.unique(arcs.heads, return_index=True, return_counts=True)
    order = np.argsort(counts, kind="stable")
    # A block also ends where the count doubles, so that repeats are at most half of it.
    numbers = counts[order].cumsum() // _BLOCK_ARCS + np.log2(counts[order]).astype(int)
    for alike in np.split(order, np.flatnonzero(np.diff(numbers)) + 1):
        chosen = firsts[alike] + np.minimum(np.arange(counts[alike[-1]])[:, None], counts[alike] - 1)
        yield Block(heads[alike], arcs.tails[chosen], arcs.ticks[chosen][:, :, None])


def sweep(table: Table, in_order: Iterable[Block]) -> None:
    for heads, tails, ticks in in_order:
        arrivals = table.take(tails, axis=0)
        arrivals += ticks
        table[heads] = np.minimum(table.take(heads, axis=0), arrivals.min(axis=0))


def settle(table: Table, in_order: list[Block], most_sweeps: int) -> bool:
    """Bellman and Ford's algorithm. False if the table still changed in the last sweep that it was given."""
    for _ in range(most_sweeps):
        before = table.copy()
        sweep(table, in_order)
        if np.array_equal(before, table):
            return True
    return False

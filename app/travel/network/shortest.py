"""The lengths of the shortest paths from some nodes of a graph to some others.

With many origins the graph is contracted. A shortest path then climbs through the rounds, crosses the core and comes
down again, and each of those is a sweep for a batch of origins (after Delling, Goldberg and Werneck, 2011).
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from app.travel.network.arcs import Arcs, Numbers
from app.travel.network.contraction import contract, work
from app.travel.network.sweeps import Block, blocks, settle, sweep
from solver import NO_ROAD
from solver.internal import LARGEST

# For fewer origins, contracting takes longer than a search from each.
_FEW_ORIGINS = 150
_BATCH = 128
# Sweeps get through about this many arcs in the time that a search spends on one.
_SWEEP_SPEED = 16
# csgraph holds the interpreter's lock, so a call gets about this many arcs and nodes to search, or else one origin.
_CALL_SIZE = 200_000


def shortest_ticks(arcs: Arcs, size: int, origins: Numbers, destinations: Numbers) -> NDArray[np.int32]:
    """A row for each origin: at most LARGEST, or NO_ROAD. `arcs` are simplified, between nodes below `size`."""
    method = _searched if len(origins) < _FEW_ORIGINS else _contracted
    ticks, done = np.empty((len(origins), len(destinations)), np.int32), 0
    for rows in method(arcs, size, origins, destinations):
        ticks[done : done + len(rows)] = rows
        done += len(rows)
    return ticks


def _capped(lengths: NDArray[Any], far: float) -> Numbers:
    """`far` and above stand for no path."""
    return np.where(lengths < far, np.minimum(lengths, LARGEST), NO_ROAD).astype(np.int32)


def _searched(arcs: Arcs, size: int, origins: Numbers, destinations: Numbers) -> Iterator[Numbers]:
    return (_capped(rows[:, destinations], np.inf) for rows in _searches(arcs.graph(size), origins))


def _searches(graph: csr_array, origins: Numbers) -> Iterator[NDArray[np.float64]]:
    step = max(1, _CALL_SIZE // (1 + graph.nnz + graph.shape[0]))
    for first in range(0, len(origins), step):
        yield dijkstra(graph, indices=origins[first : first + step])


def _contracted(arcs: Arcs, size: int, origins: Numbers, destinations: Numbers) -> Iterator[Numbers]:
    core, rounds = contract(arcs, size)
    up = _reached([each.outward for each in rounds], size, origins)
    down = [part.reversed() for part in _reached([each.inward.reversed() for each in rounds], size, destinations)]
    # The table has rows only for the nodes that matter, those of the core first.
    inner = np.unique(np.concatenate([core.tails, core.heads]))
    outer = np.setdiff1d(np.concatenate([origins, destinations, *Arcs.joined(core, *up, *down)[:2]]), inner)
    count, row = len(inner) + len(outer), np.zeros(size, np.int32)
    row[np.concatenate([inner, outer])] = np.arange(count)

    def in_blocks(parts: Iterable[Arcs]) -> list[Block]:
        return [block for part in parts for block in blocks(part.renumbered(row))]

    climb, cross, descend = in_blocks(up), in_blocks([core]), in_blocks(reversed(down))
    upper = Arcs.joined(core, *up).renumbered(row).graph(count)
    # Narrow numbers are twice as quick, and do where no path can be long enough to be taken for none.
    kind = np.int32 if arcs.ticks.sum(dtype=np.int64) < NO_ROAD else np.int64
    far, most_sweeps = np.iinfo(kind).max // 2, _SWEEP_SPEED * work(core) // max(1, len(core.heads)) + 1
    for first in range(0, len(origins), _BATCH):
        batch = row[origins[first : first + _BATCH]]
        table = np.full((count, len(batch)), far, kind)
        table[batch, np.arange(len(batch))] = 0
        sweep(table, climb)
        if not settle(table[: len(inner)], cross, most_sweeps):
            # Paths in this core have too many arcs for sweeps, so search it from here on.
            most_sweeps = 0
            table[:] = np.concatenate([np.minimum(rows, far).astype(kind) for rows in _searches(upper, batch)]).T
        sweep(table, descend)
        yield _capped(table[row[destinations]].T, far)


def _reached(rounds: Sequence[Arcs], size: int, starts: Numbers) -> list[Arcs]:
    """Of each round's arcs, those on a climb from one of the starts."""
    reached, kept = np.zeros(size, bool), []
    reached[starts] = True
    for arcs in rounds:
        kept.append(arcs.only(reached[arcs.tails]))
        reached[kept[-1].heads] = True
    return kept

"""Travel as the shortest paths in a sparse, directed graph of links."""

import json
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from solver import NO_ROAD
from solver.internal import LARGEST

MAX_LINKS = 100_000


@dataclass(frozen=True, eq=False)
class Network:
    nodes: tuple[str, ...]
    _forward: csr_array = field(repr=False)
    _passed: dict[tuple[str, str], tuple[str, ...]] = field(default_factory=dict, repr=False)

    @classmethod
    def from_links(cls, links: Iterable[tuple[str, str, int, bool]]) -> Self:
        """Each link is (from, to, ticks, one way). Of parallel links the quickest counts."""
        index: dict[str, int] = {}
        least: dict[tuple[int, int], int] = {}
        for start, end, ticks, one_way in links:
            tail, head = index.setdefault(start, len(index)), index.setdefault(end, len(index))
            for arc in [(tail, head)] if one_way else [(tail, head), (head, tail)]:
                least[arc] = min(least.get(arc, LARGEST), ticks)
        arcs = np.array([(*arc, ticks) for arc, ticks in least.items()], np.int32).reshape(-1, 3).T
        return cls._of(tuple(index), arcs)

    @classmethod
    def _of(cls, nodes: tuple[str, ...], arcs: NDArray[np.int32]) -> Self:
        return cls(nodes, csr_array((arcs[2].astype(float), (arcs[0], arcs[1])), shape=(len(nodes), len(nodes))))

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.nodes)}

    def ticks_between(self, names: Sequence[str]) -> NDArray[np.int32]:
        """From row to column. NO_ROAD where there is no path."""
        return self._ticks(self._forward, names, names)

    def ticks_around(self, new: Sequence[str], names: Sequence[str]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """The rows from `new` to `names`, shaped (new, names), and the columns back, shaped (names, new)."""
        return self._ticks(self._forward, new, names), self._ticks(self._forward.T.tocsr(), new, names).T

    def _ticks(self, graph: csr_array, origins: Sequence[str], destinations: Sequence[str]) -> NDArray[np.int32]:
        columns = [self.index[name] for name in destinations]
        ticks = np.empty((len(origins), len(columns)), np.int32)
        for row, name in zip(ticks, origins, strict=True):
            found = dijkstra(graph, indices=self.index[name])[columns]
            row[:] = np.where(np.isinf(found), NO_ROAD, np.minimum(found, LARGEST))
        return ticks

    def via(self, origin: str, destination: str, ticks: int) -> tuple[str, ...]:
        """The nodes strictly between the two on a shortest path, which takes `ticks`. Empty if there is no path."""
        if (origin, destination) not in self._passed:
            start, passed = self.index[origin], []
            limit = ticks if ticks < LARGEST else np.inf
            _, before = dijkstra(self._forward, indices=start, limit=limit, return_predecessors=True)
            node = before[self.index[destination]]
            while node >= 0 and node != start:
                passed.append(self.nodes[node])
                node = before[node]
            self._passed[origin, destination] = tuple(reversed(passed))
        return self._passed[origin, destination]

    def pack(self) -> bytes:
        arcs = self._forward.tocoo()
        body = np.array([arcs.row, arcs.col, arcs.data], "<i4").tobytes()
        return zlib.compress(json.dumps(self.nodes).encode() + b"\n" + body, level=1)

    @classmethod
    def unpack(cls, blob: bytes) -> Self:
        head, _, body = zlib.decompress(blob).partition(b"\n")
        return cls._of(tuple(json.loads(head)), np.frombuffer(body, "<i4").reshape(3, -1))

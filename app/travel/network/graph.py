"""A network's named nodes and links, and its stored form."""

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

from app.travel.network.arcs import Arcs, Numbers
from app.travel.network.shortest import shortest_ticks
from solver.internal import LARGEST


@dataclass(frozen=True, eq=False)
class Network:
    nodes: tuple[str, ...]
    _arcs: Arcs = field(repr=False)
    _passed: dict[tuple[str, str], tuple[str, ...]] = field(default_factory=dict, repr=False)

    @classmethod
    def from_links(cls, links: Iterable[tuple[str, str, int, bool]]) -> Self:
        """Each link is (from, to, ticks, one way). Of parallel links the quickest counts."""
        index: dict[str, int] = {}
        numbers: list[int] = []
        for start, end, ticks, one_way in links:
            tail, head = index.setdefault(start, len(index)), index.setdefault(end, len(index))
            numbers += tail, head, min(ticks, LARGEST), one_way
        columns = np.array(numbers, np.int32).reshape(-1, 4).T
        forward = Arcs(*columns[:3])
        return cls(tuple(index), Arcs.joined(forward, forward.only(columns[3] == 0).reversed()).simplified())

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.nodes)}

    def ticks_between(self, names: Sequence[str]) -> NDArray[np.int32]:
        """From row to column: at most LARGEST, or NO_ROAD where there is no path."""
        return self._ticks(self._arcs, names, names)

    def ticks_around(self, new: Sequence[str], names: Sequence[str]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """The rows from `new` to `names`, shaped (new, names), and the columns back, shaped (names, new)."""
        return self._ticks(self._arcs, new, names), self._ticks(self._arcs.reversed().simplified(), new, names).T

    def _ticks(self, arcs: Arcs, origins: Sequence[str], destinations: Sequence[str]) -> NDArray[np.int32]:
        return shortest_ticks(arcs, len(self.nodes), self._numbers(origins), self._numbers(destinations))

    def _numbers(self, names: Sequence[str]) -> Numbers:
        return np.array([self.index[name] for name in names], np.int32)

    @cached_property
    def _graph(self) -> csr_array:
        return self._arcs.graph(len(self.nodes))

    def via(self, origin: str, destination: str, ticks: int) -> tuple[str, ...]:
        """The nodes strictly between the two on a shortest path, if any. Its length, `ticks`, bounds the search."""
        if (origin, destination) not in self._passed:
            self._passed[origin, destination] = self._between(self.index[origin], self.index[destination], ticks)
        return self._passed[origin, destination]

    def _between(self, start: int, end: int, ticks: int) -> tuple[str, ...]:
        # A length that was capped is too short a limit.
        for limit in (ticks, np.inf):
            lengths, before = dijkstra(self._graph, indices=start, limit=limit, return_predecessors=True)
            if np.isfinite(lengths[end]):
                break
        passed, node = [], before.item(end)
        while node >= 0 and node != start:
            passed.append(self.nodes[node])
            node = before.item(node)
        return tuple(reversed(passed))

    def pack(self) -> bytes:
        """A line of JSON with the nodes, then the arcs' tails, heads and ticks."""
        return zlib.compress(json.dumps(self.nodes).encode() + b"\n" + np.array(self._arcs, "<i4").tobytes(), level=1)

    @classmethod
    def unpack(cls, blob: bytes) -> Self:
        head, _, body = zlib.decompress(blob).partition(b"\n")
        return cls(tuple(json.loads(head)), Arcs(*np.frombuffer(body, "<i4").reshape(3, -1)))

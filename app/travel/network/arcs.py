"""A directed graph as arrays of arcs."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Numbers = NDArray[np.int32]


class Arcs(NamedTuple):
    tails: Numbers
    heads: Numbers
    ticks: Numbers

    @classmethod
    def joined(cls, *parts: Self) -> Self:
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    @property
    def pairs(self) -> NDArray[np.int64]:
        """Each arc's tail and head as one number."""
        return self.tails.astype(np.int64) << 32 | self.heads

    def only(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> Self:
        return type(self)(*(column[chosen] for column in self))

    def reversed(self) -> Self:
        return type(self)(self.heads, self.tails, self.ticks)

    def renumbered(self, numbers: Numbers) -> Self:
        return type(self)(numbers[self.tails], numbers[self.heads], self.ticks)

    def simplified(self) -> Self:
        """In order of tail and head, without loops, and with only the quickest of parallel arcs."""
        arcs = self.only(self.tails != self.heads)
        pairs = arcs.pairs
        order = np.argsort(pairs, kind="stable")
        firsts = np.flatnonzero(np.diff(pairs[order], prepend=-1))
        return arcs.only(order[firsts])._replace(ticks=np.minimum.reduceat(arcs.ticks[order], firsts))

    def graph(self, size: int) -> csr_array:
        """For csgraph, which takes a stored zero as an arc. Parallel arcs would be added up."""
        return csr_array((self.ticks.astype(np.float64), (self.tails, self.heads)), shape=(size, size))

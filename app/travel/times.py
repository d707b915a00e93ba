"""A day's travel times, and their stored form."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from app.travel.network import Network
from solver import NO_ROAD
from solver.internal import LARGEST, TICKS_PER_MINUTE


def to_ticks(minutes: NDArray[np.float64]) -> NDArray[np.int32]:
    """NaN stands for no road."""
    ticks = np.minimum(np.rint(minutes * TICKS_PER_MINUTE), LARGEST)
    ticks[np.isnan(ticks)] = NO_ROAD
    return ticks.astype(np.int32)


@dataclass(frozen=True, eq=False)
class TravelTimes:
    # The locations, as `Day.location` names them.
    names: tuple[str, ...]
    # From row to column, as `Problem.travel` takes them.
    ticks: NDArray[np.int32] = field(repr=False)
    # The graph whose shortest paths they are, on a day that has one.
    network: Network | None = field(default=None, repr=False)

    @classmethod
    def from_minutes(cls, names: list[str], minutes: NDArray[np.float64]) -> Self:
        """NaN stands for no road. The diagonal is taken as zero."""
        ticks = to_ticks(minutes)
        np.fill_diagonal(ticks, 0)
        return cls(tuple(names), ticks)

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names)}

    def between(self, origin: str, destination: str) -> int:
        return int(self.ticks[self.index[origin], self.index[destination]])

    def grown(self, names: Sequence[str]) -> Self:
        """With no road to or from these new locations."""
        if not names:
            return self
        ticks = np.pad(self.ticks, (0, len(names)), constant_values=NO_ROAD)
        np.fill_diagonal(ticks, 0)
        return replace(self, names=(*self.names, *names), ticks=ticks)

    def only(self, names: Sequence[str]) -> Self:
        """Between these of its locations."""
        if tuple(names) == self.names:
            return self
        kept = np.array([self.index[name] for name in names], int)
        return replace(self, names=tuple(names), ticks=self.ticks[np.ix_(kept, kept)])

    def pack(self) -> bytes:
        """A line of JSON with the names, the ticks, and then any network.

        The ticks are four planes of bytes, of which the high ones are near empty.
        """
        planes = np.ascontiguousarray(self.ticks, "<i4").view(np.uint8).reshape(-1, 4).T
        squeeze = zlib.compressobj(level=1, strategy=zlib.Z_RLE)
        body = squeeze.compress(planes.tobytes()) + squeeze.flush()
        return json.dumps(self.names).encode() + b"\n" + body + (self.network.pack() if self.network else b"")

    @classmethod
    def unpack(cls, blob: bytes) -> Self:
        head, _, body = blob.partition(b"\n")
        names, stream = tuple(json.loads(head)), zlib.decompressobj()
        planes = np.frombuffer(stream.decompress(body), np.uint8).reshape(4, -1)
        ticks = np.stack(list(planes), axis=1).view("<i4").reshape(len(names), len(names))
        return cls(names, ticks, Network.unpack(stream.unused_data) if stream.unused_data else None)

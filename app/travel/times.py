"""A day's travel times, and their stored form."""

import json
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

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

    def pack(self) -> bytes:
        """A line of JSON with the names, then the ticks as four planes of bytes: the high ones are near empty."""
        planes = np.ascontiguousarray(self.ticks, "<i4").view(np.uint8).reshape(-1, 4).T
        squeeze = zlib.compressobj(level=1, strategy=zlib.Z_RLE)
        return json.dumps(self.names).encode() + b"\n" + squeeze.compress(planes.tobytes()) + squeeze.flush()

    @classmethod
    def unpack(cls, blob: bytes) -> Self:
        head, _, body = blob.partition(b"\n")
        names = tuple(json.loads(head))
        planes = np.frombuffer(zlib.decompress(body), np.uint8).reshape(4, -1)
        return cls(names, np.stack(list(planes), axis=1).view("<i4").reshape(len(names), len(names)))

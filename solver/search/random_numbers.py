"""Random numbers from the search's own state (SplitMix64), so that a seed gives one result on every machine."""

import numpy as np

from solver.search.jit import inline
from solver.search.layout import Record


@inline
def uniform(status: Record) -> float:
    """At least 0, and below 1."""
    status.random += np.uint64(0x9E3779B97F4A7C15)
    bits = status.random
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@inline
def below(status: Record, count: int) -> int:
    return int(uniform(status) * count)


@inline
def blinks(status: Record) -> bool:
    return bool(uniform(status) < status.blink)

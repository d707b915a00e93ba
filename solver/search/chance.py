"""Random numbers from the search's own state (SplitMix64), so that a seed gives one result on every machine."""

import numpy as np

from solver.search.jit import inline
from solver.search.layout import Record


@inline
def uniform(tally: Record) -> float:
    """At least 0, and below 1."""
    tally.random += np.uint64(0x9E3779B97F4A7C15)
    bits = tally.random
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@inline
def below(tally: Record, count: int) -> int:
    return int(uniform(tally) * count)


@inline
def blinks(tally: Record) -> bool:
    return bool(uniform(tally) < tally.blink)

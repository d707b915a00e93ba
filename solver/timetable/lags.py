"""Times under bounds on their differences: longest paths in a graph whose nodes are the stops of all routes."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

# (first, second, least): the second stop begins at least that long after the first. They may be in different routes.
Lag = tuple[int, int, int]


class CycleError(ValueError):
    """Stops wait for each other in a circle, so no times keep every lag."""


def earliest_times(not_before: Iterable[int], lags: Sequence[Lag]) -> list[int]:
    """The earliest time of each stop, by Bellman and Ford's method. Lags in the order of driving settle in one pass."""
    times = list(not_before)
    for _ in range(len(times) + 1):
        moved = False
        for first, second, least in lags:
            if times[first] + least > times[second]:
                times[second], moved = times[first] + least, True
        if not moved:
            return times
    raise CycleError


def latest_times(not_after: Iterable[int], lags: Sequence[Lag]) -> list[int]:
    """The latest time of each stop that lets every later one keep its own."""
    mirrored = [(second, first, least) for first, second, least in reversed(lags)]
    return [-time for time in earliest_times((-time for time in not_after), mirrored)]


def split_by_route(times: Sequence[int], sizes: Iterable[int]) -> list[list[int]]:
    """Cuts the times of all stops into a list for each route."""
    return [list(times[first:beyond]) for first, beyond in pairwise(accumulate(sizes, initial=0))]

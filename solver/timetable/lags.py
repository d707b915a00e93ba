"""Times under bounds on their differences: longest paths in a graph whose nodes are the stops of all routes."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise

from solver.model.hours import Closures, first_open

# (first, second, least): the second stop begins at least that long after the first. They may be in different routes.
Lag = tuple[int, int, int]


class CycleError(ValueError):
    """Stops wait for each other in a circle, so no times keep every lag."""


def earliest_times(
    not_before: Iterable[int], lags: Sequence[Lag], closures: Mapping[int, Closures] | None = None
) -> list[int]:
    """The earliest time of each stop, by Bellman and Ford's method. Lags in the order of driving settle in one pass.

    A stop with `closures` waits until they are over.
    """
    times, closures = list(not_before), closures or {}
    for stop, own in closures.items():
        times[stop] = first_open(own, times[stop])
    for _ in range((len(times) + 1) * (1 + sum(map(len, closures.values())))):
        moved = False
        for first, second, least in lags:
            if (time := times[first] + least) > times[second]:
                times[second], moved = first_open(closures[second], time) if second in closures else time, True
        if not moved:
            return times
    raise CycleError


def latest_times(
    not_after: Iterable[int], lags: Sequence[Lag], closures: Mapping[int, Closures] | None = None
) -> list[int]:
    """The latest time of each stop that lets every later one keep its own."""
    mirrored = [(second, first, least) for first, second, least in reversed(lags)]
    closed = {stop: tuple((-last, -first) for first, last in own) for stop, own in (closures or {}).items()}
    return [-time for time in earliest_times((-time for time in not_after), mirrored, closed)]


def split_by_route(times: Sequence[int], sizes: Iterable[int]) -> list[list[int]]:
    """Cuts the times of all stops into a list for each route."""
    return [list(times[first:beyond]) for first, beyond in pairwise(accumulate(sizes, initial=0))]

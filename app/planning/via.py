"""The nodes of a network that a route passes between its stops."""

from app.planning.problem import DayWithTravel
from solver.internal import Stops


def nodes_passed(located: DayWithTravel, stops: Stops) -> list[list[str]]:
    """For each stop. A break has none: the whole leg is told at the stop that it leads to."""
    passed: list[list[str]] = [[] for _ in stops]
    times, day = located.times, located.whole_day
    if (network := times.network) is None:
        return passed
    here = None
    for nodes, stop in zip(passed, stops, strict=True):
        if stop.id and not stop.turned:
            entry = times.names[day.entry(stop)]
            if here in network.index and entry in network.index and here and here != entry:
                nodes += network.via(here, entry, times.between(here, entry))
            here = times.names[day.exit(stop)]
    return passed

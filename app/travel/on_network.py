"""A day's travel times on the caller's network. A location that no link names has no road."""

from collections.abc import Iterable

import numpy as np

from app.domain.travel import Link
from app.travel.network import Network
from app.travel.times import TravelTimes
from solver import ticks


def network_of(links: Iterable[Link]) -> Network:
    return Network.from_links((link.from_, link.to, ticks(link.minutes), link.one_way) for link in links)


def network_times(network: Network, names: Iterable[str]) -> TravelTimes:
    """Between these locations only."""
    wanted = list(names)
    linked = [name for name in wanted if name in network.index]
    times = TravelTimes(tuple(linked), network.ticks_between(linked), network)
    return times.grown([name for name in wanted if name not in network.index])


def with_nodes(times: TravelTimes, locations: Iterable[str]) -> TravelTimes:
    """With those of the locations that they lack. Times that have no network stay as they are."""
    if (network := times.network) is None:
        return times
    names = [name for name in locations if name not in times.index]
    times = times.grown(names)
    if new := [name for name in names if name in network.index]:
        linked = [name for name in times.names if name in network.index]
        rows, columns = ([times.index[name] for name in part] for part in (new, linked))
        times.ticks[np.ix_(rows, columns)], times.ticks[np.ix_(columns, rows)] = network.ticks_around(new, linked)
    return times

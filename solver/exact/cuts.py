"""Inequalities that are too many to write down, found where a relaxed solution breaks them."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from solver.exact.maxflow import Support
from solver.exact.network import END, START, Floats, Network

# A cut that is broken by less moves the bound too little to pay for its row.
MARGIN = 0.02


class Cut(NamedTuple):
    """arcs . x + calls . y + the begin at an urgent visit, if one is given, >= least, summed over the routes."""

    members: frozenset[str]
    arcs: Floats
    calls: Floats
    least: float = 0
    begin: int | None = None


class Point(NamedTuple):
    """A relaxed solution, summed over the routes of `members`."""

    members: frozenset[str]
    x: Floats
    y: Floats
    # When each urgent visit begins, where that is part of the objective.
    begins: dict[int, float]


class RequiredPath(NamedTuple):
    """The route that serves `visit` goes from the sources to the sinks so many times, clear of the closed nodes."""

    visit: int
    sources: tuple[int, ...]
    sinks: tuple[int, ...]
    closed: tuple[int, ...] = ()
    times: int = 1


def required_paths(network: Network) -> Iterator[RequiredPath]:
    """The legs of depot, pickup, well, return, depot (Balas, Fischetti and Pulleyblank)."""
    for well, (pickup, back) in network.wells.items():
        yield RequiredPath(well, (START,), (pickup,), (*network.wells_of[pickup], back))
        yield RequiredPath(well, (pickup,), (well,), (START, back))
        yield RequiredPath(well, (well,), (back,), (START, pickup))
        yield RequiredPath(well, (back,), (END,), (START, *network.wells_of[back], pickup))
        # A set with both key calls but not the well is entered for each of the calls.
        yield RequiredPath(well, (START, well), (pickup, back), times=2)


def loop_cuts(network: Network, point: Point, support: Support) -> Iterator[Cut]:
    """Each visit is reached from the depot."""
    reached, calls = {START}, point.y.tolist()
    # A visit that gets as much flow as any later one needs can stand in for the depot, which keeps the paths short.
    for visit in sorted(network.visits, key=lambda node: -calls[node]):
        if visit not in reached and (inside := support.bottleneck(reached, (visit,), calls[visit] - MARGIN)):
            cut = entry_cut(point, inside)
            cut.calls[visit] -= 1
            yield cut
            reached |= inside
        reached.add(visit)


def path_cuts(needs: Collection[RequiredPath], point: Point, support: Support) -> Iterator[Cut]:
    seen = set()
    for need in sorted(needs, key=lambda need: -point.y.item(need.visit)):
        demand = need.times * point.y.item(need.visit)
        inside = support.bottleneck(need.sources, need.sinks, demand - MARGIN, need.closed)
        if inside and (key := (frozenset(inside), need.closed, need.times)) not in seen:
            seen.add(key)
            cut = entry_cut(point, inside, need.closed)
            cut.calls[need.visit] -= need.times
            yield cut


def entry_cut(point: Point, inside: Collection[int], closed: Collection[int] = ()) -> Cut:
    """Counts the arcs into a set from the nodes that are not closed, in the shortest of three equal ways."""
    size = len(point.y)
    heads = np.zeros(size)
    heads[list(inside)] = 1
    tails = 1 - heads
    tails[[END, *closed]] = 0
    ways = (
        (np.outer(tails, heads), np.zeros(size)),
        (-np.outer(1 - tails, heads), heads),
        (-np.outer(tails, 1 - heads), tails),
    )
    return Cut(point.members, *min(ways, key=lambda way: np.count_nonzero(way[0])))

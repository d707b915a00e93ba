"""Cuts against routes that carry too much."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from solver.exact.cuts import MARGIN, Cut, Point, entry_cut
from solver.exact.network import END, Floats
from solver.exact.reachability import Reachability


def capacity_cuts(technicians: Sequence[Reachability], point: Point) -> Iterator[Cut]:
    """A set is entered once for each load that its samples make. Sets are grown greedily from each visit."""
    samples, capacity = technicians[0].samples, max(reach.technician.capacity for reach in technicians)
    if not 0 < capacity < samples.sum():
        return
    # A visit that is left out saves at most one load, provided that it fits in one.
    samples = np.where(samples <= capacity, samples, 0)
    found = {_most_overloaded(point, samples, capacity, seed) for seed in np.flatnonzero(samples).tolist()}
    for inside in sorted(sorted(nodes) for nodes in found if nodes):
        cut, loaded = entry_cut(point, inside), [node for node in inside if samples[node]]
        cut.calls[loaded] -= 1
        yield cut._replace(least=math.ceil(samples[inside].sum() / capacity) - len(loaded))


def _most_overloaded(point: Point, samples: Floats, capacity: int, node: int) -> frozenset[int]:
    links, pull = point.x + point.x.T, np.zeros(len(samples))
    pull[: END + 1] = -math.inf
    inside, entries, load, missing = [], 0.0, 0.0, 0.0
    best, worst = frozenset[int](), MARGIN
    while pull[node] > -math.inf:
        inside.append(node)
        entries += point.y[node] - pull[node]
        load += samples[node]
        missing += 1 - point.y[node] if samples[node] else 0
        if load > capacity and (lack := math.ceil(load / capacity) - missing - entries) > worst:
            best, worst = frozenset(inside), lack
        pull += links[node]
        pull[node] = -math.inf
        node = int((pull - point.y).argmax())
    return best

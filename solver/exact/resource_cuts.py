"""Cuts against routes that carry too much, or come too late."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from solver.exact.cuts import MARGIN, Cut, Point, entry_cut
from solver.exact.maxflow import EMPTY
from solver.exact.network import END, Floats
from solver.exact.reach import Reach

MAX_CUTS = 20


def capacity_cuts(crew: Sequence[Reach], point: Point) -> Iterator[Cut]:
    """A set is entered once for each load that its samples make. Sets are grown greedily from each visit."""
    samples, capacity = crew[0].samples, max(reach.technician.capacity for reach in crew)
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


def late_path_cuts(crew: Sequence[Reach], point: Point) -> Iterator[Cut]:
    """Tournament inequalities (Ascheuer, Fischetti and Groetschel) on paths of visits that miss a window."""
    earliest = np.min([reach.earliest for reach in crew], axis=0).tolist()
    latest = np.max([reach.latest for reach in crew], axis=0).tolist()
    steps, x, visits = crew[0].steps.tolist(), point.x.tolist(), crew[0].network.visits
    heads = {i: [j for j in visits if x[i][j] > EMPTY] for i in visits}
    # Each entry is a path, the begin at its last visit, and how far its forward arcs fall short of a whole path.
    stack, found = [([node], earliest[node], 0.0) for node in visits], 0
    while stack and found < MAX_CUTS:
        path, time, short = stack.pop()
        for head in heads[path[-1]]:
            shorter = short + 1 - sum(x[node][head] for node in path)
            if head in path or shorter > 1 - MARGIN:
                continue
            begin = max(earliest[head], time + steps[path[-1]][head])
            if begin <= latest[head]:
                stack.append(([*path, head], begin, shorter))
                continue
            found += 1
            arcs = np.zeros_like(point.x)
            arcs[np.ix_([*path, head], [*path, head])] = -np.triu(np.ones((len(path) + 1,) * 2), 1)
            yield Cut(point.members, arcs, np.zeros_like(point.y), 1 - len(path))

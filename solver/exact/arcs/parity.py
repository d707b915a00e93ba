"""Odd cuts: routes cross the border of any set of places an even number of times (Belenguer and Benavent)."""

from collections.abc import Iterator

import numpy as np

from solver.exact.arcs.cuts import MARGIN, Cut, Edges, Usage, cut_of
from solver.exact.maxflow import Support
from solver.exact.network import Flags, Floats


def odd_cuts(usage: Usage, values: Floats) -> Iterator[Cut]:
    """If an odd number of the pipes across a border are all served, something else crosses it too."""
    # One technician's route between two depots is like a pipe: it is there once, or not at all.
    once = _joined(usage.visits, usage.routes) if usage.is_single else usage.visits
    often = usage.drives if usage.is_single else _joined(usage.drives, usage.routes)
    shares, counts = values[once.columns], values[often.columns]
    doubt = np.minimum(shares, 1 - shares)
    weights = once.matrix(doubt, usage.places) + often.matrix(counts, usage.places)
    for inside in _light_sets(weights):
        across = np.flatnonzero(once.ends_in(inside) == 1)
        if not across.size:
            continue
        is_taken = shares[across] > 0.5
        if is_taken.sum() % 2 == 0:
            is_taken[doubt[across].argmax()] ^= True
        others = often.columns[often.ends_in(inside) == 1]
        least, signs = 1 - int(is_taken.sum()), np.where(is_taken, -1.0, 1.0)
        if values[others].sum() + signs @ shares[across] < least - MARGIN:
            yield cut_of(least, (others, 1), (once.columns[across], signs))


def _joined(one: Edges, two: Edges) -> Edges:
    return Edges(np.hstack([one.ends, two.ends]), np.concatenate([one.columns, two.columns]))


def _light_sets(weights: Floats) -> Flags:
    """The sets with a border below 1 among single places and the cuts of a Gomory-Hu tree, built as Gusfield does."""
    size = len(weights)
    np.fill_diagonal(weights, 0)
    support, parent = Support(weights), [0] * size
    for place in range(1, size):
        other = parent[place]
        side = support.bottleneck([other], [place], 1 - MARGIN) or ()
        for member in side:
            if member != place and parent[member] == other:
                parent[member] = place
        if parent[other] in side:
            parent[place], parent[other] = parent[other], place
    below = np.eye(size, dtype=bool)
    for place in range(1, size):
        above = place
        while above := parent[above]:
            below[above, place] = True
    sets = np.vstack([below[below.sum(axis=1) > 1], np.eye(size, dtype=bool)])
    light: Flags = sets[((sets @ weights) * ~sets).sum(axis=1) < 1 - MARGIN]
    return light

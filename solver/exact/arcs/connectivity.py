"""Cuts (17): a tour enters each set of nodes at which it serves a visit."""

from collections.abc import Iterator

import numpy as np

from solver.exact.arcs.cuts import MARGIN, Cut, cut_of
from solver.exact.arcs.tour import Tour
from solver.exact.maxflow import EMPTY, Support
from solver.exact.network import Floats


def connectivity_cuts(tour: Tour, values: Floats) -> Iterator[Cut]:
    """One visit of the set stands for the printed right side, which needs no big M and is stronger."""
    hub, uses = tour.graph.hub, values[tour.columns]
    flow = np.zeros((hub + 1, hub + 1))
    np.add.at(flow, (tour.tails, tour.heads), uses)
    support, is_cut_off = Support(flow), np.zeros(hub + 1, bool)
    shares = values[tour.usage.visits.columns]
    for visit in np.argsort(-shares, kind="stable")[: np.count_nonzero(shares > MARGIN)].tolist():
        own = tour.arcs_of[visit]
        taken = own[uses[own] > EMPTY]
        ends = [*tour.tails[taken].tolist(), *tour.heads[taken].tolist()]
        if is_cut_off[ends].all() or not (nodes := support.bottleneck([hub], set(ends), shares[visit] - MARGIN)):
            continue
        inside = np.isin(np.arange(hub + 1), list(nodes))
        is_cut_off |= inside
        touching = own[inside[tour.tails[own]] | inside[tour.heads[own]]]
        yield cut_of(0, (tour.columns[inside[tour.heads] & ~inside[tour.tails]], 1), (tour.columns[touching], -1))

"""Shrinks a graph to a core with the same shortest paths, by putting shortcuts in place of nodes with few arcs.

After the contraction hierarchies of Geisberger, Sanders, Schultes and Delling (2008). Here a round takes out many nodes
at once, no two of them neighbours, so that it is a few operations on arrays.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.travel.network.arcs import Arcs
from solver.internal import LARGEST

# Dijkstra's algorithm spends on a node about what it spends on this many arcs.
_ARCS_A_NODE = 30
# A round is not worth its own time if it spares the searches less than this share of their work.
_LEAST_GAIN = 0.01
# The most arcs that taking out a node may add. Many of them are dropped again as beaten.
_MOST_GROWTH = 300
_SMALL_CORE = 50
# The most paths of two arcs that a round looks through for arcs that they beat.
_MOST_DETOURS = 1_000_000


class Round(NamedTuple):
    """The arcs into and out of the nodes that a round took out. Their other ends stayed."""

    inward: Arcs
    outward: Arcs


def contract(arcs: Arcs, size: int) -> tuple[Arcs, list[Round]]:
    """The arcs of the core, and the rounds in order. `arcs` are simplified, between nodes below `size`."""
    rounds: list[Round] = []
    # Ties broken by number would let a chain lose only one node in each round.
    lots = np.random.default_rng(0).random(size)
    while (before := work(arcs)) > _SMALL_CORE * _ARCS_A_NODE:
        chosen = _cheap_nodes(arcs, lots)
        enters, leaves = chosen[arcs.heads], chosen[arcs.tails]
        taken = Round(arcs.only(enters), arcs.only(leaves))
        shortcuts = _paths(taken.inward, taken.outward, size)
        rest = _without_beaten(Arcs.joined(arcs.only(~(enters | leaves)), shortcuts).simplified(), size)
        if work(rest) > (1 - _LEAST_GAIN) * before:
            break
        arcs = rest
        rounds.append(taken)
    return arcs, rounds


def work(arcs: Arcs) -> int:
    """What a search through all of them costs, counted in arcs."""
    return len(arcs.heads) + _ARCS_A_NODE * int(np.count_nonzero(np.bincount(arcs.heads)))


def _degrees(arcs: Arcs, size: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    return np.bincount(arcs.heads, minlength=size), np.bincount(arcs.tails, minlength=size)


def _cheap_nodes(arcs: Arcs, lots: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Those that need few shortcuts, and fewer than any neighbour."""
    entering, leaving = _degrees(arcs, len(lots))
    growth = entering * leaving - entering - leaving + lots
    chosen: NDArray[np.bool_] = growth < _MOST_GROWTH
    chosen[np.where(growth[arcs.tails] > growth[arcs.heads], arcs.tails, arcs.heads)] = False
    return chosen


def _paths(first: Arcs, second: Arcs, size: int) -> Arcs:
    """Each of the first arcs, continued by each of the second that leaves its head. Those are in order of tail."""
    leaving = np.bincount(second.tails, minlength=size)
    counts = leaving[first.heads]
    onward = np.arange(counts.sum()) + np.repeat(leaving.cumsum()[first.heads] - counts.cumsum(), counts)
    ticks = np.minimum(np.repeat(first.ticks, counts) + second.ticks[onward], LARGEST)
    return Arcs(np.repeat(first.tails, counts), second.heads[onward], ticks)


def _without_beaten(arcs: Arcs, size: int) -> Arcs:
    """Drops the arcs that two shorter ones match or beat. Shorter, or two arcs could each be dropped for the other."""
    entering, leaving = _degrees(arcs, size)
    detours = entering * leaving
    order = np.argsort(detours, kind="stable")
    passed = np.zeros(size, bool)
    passed[order[detours[order].cumsum() <= _MOST_DETOURS]] = True
    usable = arcs.only(arcs.ticks > 0)
    paths = _paths(usable.only(passed[usable.heads]), usable, size)
    pairs, wanted = arcs.pairs, paths.pairs
    direct = np.searchsorted(pairs[:-1], wanted)
    kept = np.ones(len(pairs), bool)
    # A path at LARGEST may be longer than it says.
    kept[direct[(pairs[direct] == wanted) & (paths.ticks <= arcs.ticks[direct]) & (paths.ticks < LARGEST)]] = False
    return arcs.only(kept)

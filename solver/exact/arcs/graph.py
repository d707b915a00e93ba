"""The sparse graph that the day's matrix stands for.

A route drives straight from one visit to the next, but a walk in a graph may pass through other locations. That is the
same thing wherever the triangle inequality holds. A location that would be a short cut is therefore split into a node
for arriving and one for leaving, with only visits leading from the first to the second.
"""

from typing import NamedTuple

import numpy as np

from solver.exact.network import Flags, Floats
from solver.model.calls import StopKind, directed
from solver.model.problem import Problem
from solver.model.units import NO_ROAD


class Arcs(NamedTuple):
    tails: np.ndarray
    heads: np.ndarray
    ticks: np.ndarray


class Graph:
    """Places number the locations that the day needs. The node for arriving at a place has the place's number."""

    def __init__(self, problem: Problem) -> None:
        visits = problem.visits
        depots = {depot for technician in problem.technicians for depot in (technician.start, technician.end)}
        locations = sorted(depots.union(*(visit.ends() for visit in visits)))
        self.place = {location: number for number, location in enumerate(locations)}
        self.places = len(locations)
        travel = problem.travel[np.ix_(locations, locations)]
        is_split, is_needed = _thin_out(np.where(travel == NO_ROAD, np.inf, travel))
        # The node for leaving each place, and the place of each node but the hub.
        self.leaving = np.where(is_split, self.places + is_split.cumsum() - 1, np.arange(self.places))
        self.place_of = np.concatenate([np.arange(self.places), np.flatnonzero(is_split)])
        # Every route comes from this node and goes back to it, which closes one between two depots too.
        self.hub = len(self.place_of)

        tails, heads = np.nonzero(is_needed)
        self.drives = Arcs(self.leaving[tails], heads, travel[tails, heads].astype(int))
        # A service is a visit in one direction.
        ways = [(number, turned) for number, visit in enumerate(visits) for turned in visit.directions]
        self.visit_of = np.array([number for number, _ in ways], int)
        self.calls = [directed(StopKind.VISIT, visits[number].id, turned) for number, turned in ways]
        self.service = np.array([visit.service for visit in visits], int)
        entries, exits = self.pairs([visits[number].ends(turned) for number, turned in ways])
        self.services = Arcs(entries, self.leaving[exits], self.service[self.visit_of])
        self.visit_ends = self.pairs([visit.ends() for visit in visits])

    def pairs(self, locations: list[tuple[int, int]]) -> np.ndarray:
        """A row with the place of each first location, and one with that of each second."""
        return np.array([[self.place[one], self.place[two]] for one, two in locations], int).reshape(-1, 2).T

    @property
    def size(self) -> int:
        return len(self.drives.ticks) + len(self.services.ticks)

    @property
    def grain(self) -> int:
        """The work of any route is a multiple of this."""
        return int(np.gcd.reduce(np.concatenate([self.drives.ticks, self.service]))) or 1


def _thin_out(travel: Floats) -> tuple[Flags, Flags]:
    """The places that are short cuts, and the drives that no path through the other places matches."""
    is_split, is_needed = np.zeros(len(travel), bool), travel < np.inf
    # Only two shorter drives stand in for one, so that no two stand in for each other.
    parts = np.where(travel > 0, travel, np.inf)
    for place in range(len(travel)):
        is_split[place] = (travel[:, place, None] + travel[place] < travel).any()
        if not is_split[place]:
            is_needed &= parts[:, place, None] + parts[place] != travel
    np.fill_diagonal(is_needed, is_split)
    return is_split, is_needed

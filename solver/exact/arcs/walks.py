"""Reads a whole-number solution as each technician's calls."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from solver.exact.arcs.tour import Tour
from solver.exact.network import Floats
from solver.model.calls import Call


def read_calls(tours: Sequence[Tour], values: Floats) -> dict[str, list[Call]]:
    """The routes of a shared tour are dealt out in the technicians' order, and may well break their limits."""
    return {
        who.technician.id: route
        for tour in tours
        for who, route in zip(tour.members, _routes(tour, values), strict=False)
    }


def _routes(tour: Tour, values: Floats) -> Iterator[list[Call]]:
    route: list[Call] = []
    for arc in _circuit(tour, np.rint(values[tour.columns]).astype(int)):
        if arc < len(tour.services):
            route.append(tour.graph.calls[tour.services[arc]])
        elif tour.heads[arc] == tour.graph.hub:
            yield route
            route = []


def _circuit(tour: Tour, uses: np.ndarray) -> list[int]:
    """The arcs that can be reached from the hub, as one closed walk (Hierholzer)."""
    leaving = defaultdict[int, list[int]](list)
    for arc in np.repeat(np.arange(len(uses)), uses).tolist():
        leaving[tour.tails.item(arc)].append(arc)
    path, backwards = leaving[tour.graph.hub][:1], []
    del leaving[tour.graph.hub][:1]
    while path:
        if onwards := leaving[tour.heads.item(path[-1])]:
            path.append(onwards.pop())
        else:
            backwards.append(path.pop())
    return backwards[::-1]

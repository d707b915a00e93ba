"""Lists each route that a better plan could use, by the reduced costs of the summed model."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from solver.exact.arcs.model import TwoIndexModel
from solver.exact.arcs.ranges import Range, grouped
from solver.exact.arcs.tour import Tour
from solver.exact.labels import MAX_NODES, Integers, undominated
from solver.exact.listing import MAX_ROUTES, Level, TooManyRoutesError
from solver.exact.network import Floats, Network
from solver.model.calls import Call

MAX_LABELS = 3_000_000


class Labels(NamedTuple):
    """Beginnings of routes."""

    # A bit for each visit that is served, and the service that came last.
    served: Integers
    last: Integers
    # Its place among the labels that are one visit shorter.
    parent: Integers
    samples: Integers
    work: Floats
    # The least by which a plan with this beginning lies above the relaxation.
    excess: Floats


def list_routes(model: TwoIndexModel, reduced_costs: Floats, gap: float) -> list["Listing"]:
    """The routes whose reduced costs stay below `gap`, for each group of twins. Raises TooManyRoutesError."""
    network, listings = Network(model.problem), list[Listing]()
    if network.size > MAX_NODES:
        raise TooManyRoutesError
    costs = np.maximum(reduced_costs, 0)
    for tour in model.tours:
        on_drives = costs[tour.z] + costs[model.usage.drives.columns[model.road_of[tour.drives]]]
        steps = _steps(tour, on_drives, costs[tour.x])
        for twins in grouped(tour.members, lambda who: who.twin_key):
            room = MAX_LABELS - sum(listing.labels_made for listing in listings)
            listings.append(Listing(network, tour, twins, steps, gap, room))
            if sum(len(listing.visits) for listing in listings) > MAX_ROUTES:
                raise TooManyRoutesError
    return listings


def _steps(tour: Tour, on_drives: Floats, on_services: Floats) -> tuple[Floats, Floats]:
    """The work and the reduced cost from the end of each service to that of each other. The depot comes last."""
    graph, (start, end) = tour.graph, tour.usage.routes.ends[:, 0]
    lengths, prices = np.full((2, graph.hub, graph.hub), np.inf)
    arcs = graph.drives.tails[tour.drives], graph.drives.heads[tour.drives]
    lengths[arcs], prices[arcs] = graph.drives.ticks[tour.drives], on_drives
    tails, heads, ticks = (field[tour.services] for field in graph.services)
    origins, targets = np.append(heads, graph.leaving[start]), np.append(tails, end)
    travel, before = dijkstra(csgraph_from_dense(lengths, null_value=np.inf), indices=origins, return_predecessors=True)
    # Any shortest path can stand for a drive in the model, so any gives a valid price.
    price, at = np.zeros((len(origins), len(targets))), np.tile(targets, (len(origins), 1))
    while (goes_on := (previous := np.take_along_axis(before, at, axis=1)) >= 0).any():
        price[goes_on] += prices[previous[goes_on], at[goes_on]]
        at = np.where(goes_on, previous, at)
    return travel[:, targets] + np.append(ticks, 0), price + np.append(on_services, 0)


class Listing:
    """For each set of visits, the best order and directions in which one of `twins` can serve it."""

    def __init__(
        self, network: Network, tour: Tour, twins: Sequence[Range], steps: tuple[Floats, Floats], gap: float, room: int
    ) -> None:
        self.network, self.tour, self.twins, self.gap = network, tour, twins, gap
        self.step_work, self.step_price = steps
        self.nodes = list(network.visits)
        self.levels: list[Level] = []
        self.labels_made = 0
        ends = self._extend_all(room)
        ended = Labels._make(map(np.concatenate, zip(*ends, strict=True)))
        best = undominated(ended.served, ended.work[None])
        best = best[ended.served[best] > 0]
        self.visits, self.work, self.parent = ended.served[best], ended.work[best], ended.parent[best]
        self.response = np.zeros(len(best))

    def calls(self, route: int) -> list[Call]:
        place, calls = self.parent[route], []
        for level in self.levels[self.visits.item(route).bit_count() : 0 : -1]:
            calls.append(self.tour.graph.calls[self.tour.services[level.last[place]]])
            place = level.parent[place]
        return calls[::-1]

    def _extend_all(self, room: int) -> list[Labels]:
        """The whole routes of each length."""
        graph, who, depot = self.tour.graph, self.twins[0], len(self.tour.services)
        zero = np.zeros(1, np.int64)
        labels, ends = Labels(zero, zero + depot, zero, zero, np.zeros(1), np.zeros(1)), []
        while len(labels.last):
            self.levels.append(Level(labels.last, labels.parent))
            ends.append(self._extend(labels, depot, 0, 0, who.work))
            longer = [Labels._make(field[:0] for field in labels)]
            for step in np.flatnonzero(who.services[self.tour.services]).tolist():
                service = self.tour.services[step]
                node, most_work = (
                    self.nodes[graph.visit_of[service]],
                    who.work - who.home[graph.services.heads[service]],
                )
                longer.append(self._extend(labels, step, 1 << node, self.network.visits[node].samples, most_work))
                self.labels_made += len(longer[-1].last)
                if self.labels_made > room:
                    raise TooManyRoutesError
            labels = Labels._make(map(np.concatenate, zip(*longer, strict=True)))
        return ends

    def _extend(self, labels: Labels, step: int, bit: int, samples: int, most_work: float) -> Labels:
        """Of the labels that can take the step, the one with the least work for each set of visits."""
        work = labels.work + self.step_work[:, step][labels.last]
        excess = labels.excess + self.step_price[:, step][labels.last]
        has_room = labels.samples <= self.twins[0].samples - samples
        able = np.flatnonzero((labels.served & bit == 0) & has_room & (work <= most_work) & (excess < self.gap))
        kept = able[undominated(labels.served[able], work[None, able])]
        return Labels(
            labels.served[kept] | bit,
            np.full(len(kept), step),
            kept,
            labels.samples[kept] + samples,
            work[kept],
            excess[kept],
        )

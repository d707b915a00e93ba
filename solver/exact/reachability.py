"""Where and when one technician can be at all. Each bound rests on shortest paths, so travel need not be metric."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from solver.exact.network import END, START, Flags, Floats, Network
from solver.model.places import Priority
from solver.model.technicians import Shift, Technician
from solver.model.units import UNLIMITED


class Reachability:
    """Times are ticks after the earliest start of any shift."""

    def __init__(self, network: Network, technician: Technician) -> None:
        self.network, self.technician = network, technician
        self.origin = min(other.shift.start for other in network.problem.technicians)
        shift = technician.shift
        self.steps = network.steps(technician)
        self.samples = np.zeros(network.size)
        self.hold = np.full(network.size, float(UNLIMITED))
        for node, visit in network.visits.items():
            self.samples[node], self.hold[node] = visit.samples, visit.max_hold
        self.hold[START] = shift.max_duration
        windows = [(shift.start, shift.end)] * 2 + [hours[:2] for hours in network.hours.values()]
        self.opens = np.array([max(start, shift.start) for start, _ in windows], float) - self.origin
        self.closes = np.array([end for _, end in windows], float) - self.origin
        # `opens` and `closes` span all of a node's windows. Only the timed models and the labels know of these.
        self.closures = {
            node: [(closes - self.origin, reopens - self.origin) for closes, reopens in hours.closures]
            for node, hours in network.hours.items()
            if hours.closures
        }
        self.last_opening = max([self.opens.max(), *(closures[-1][1] for closures in self.closures.values())])
        self.arcs: Flags = np.isfinite(self.steps) & np.outer(*[self._permitted()] * 2)
        # No route works longer than this, whatever its limits.
        self.most_work = float(np.where(self.arcs, self.steps, 0).max(axis=1).sum())
        self.limit = min(_longest_work(shift), self.most_work)
        self.closes = np.minimum(self.closes, min(self.closes[END], self._horizon()))
        while self._narrow():
            pass

    @property
    def nodes(self) -> list[int]:
        return [int(node) for node in np.flatnonzero(self.arcs.any(axis=0) | self.arcs.any(axis=1))]

    @property
    def symmetry_key(self) -> Hashable:
        """Equal for technicians who could swap any routes. Skills and pins matter only by the arcs that they leave."""
        technician = self.technician
        plain = replace(technician, id="", skills=frozenset(), planned=())
        return plain, self.arcs.tobytes(), tuple(self.network.planned_for_others({technician.id}))

    @property
    def may_put_off(self) -> bool:
        """Whether a stop may have to begin later than it could, so that waiting further on breaks no limit."""
        waits = self.technician.break_ is not None or self.last_opening > self.opens[START]
        return bool(waits and self.hold.min() < UNLIMITED)

    @property
    def is_timed(self) -> bool:
        """Whether the clock matters, and not only the sum of a route's travel and service."""
        return self.technician.break_ is not None or self.has_timed_stops

    @property
    def has_timed_stops(self) -> bool:
        network, shift, nodes = self.network, self.technician.shift, set(self.nodes)
        open_hours = [hours for node, hours in network.hours.items() if node in nodes]
        visits = [visit for node, visit in network.visits.items() if node in nodes]
        return (
            any(hours.opens > shift.start or hours.closes < shift.end or hours.closures for hours in open_hours)
            or any(visit.max_hold < UNLIMITED for visit in visits)
            or (network.problem.objective.urgency > 0 and any(visit.priority == Priority.URGENT for visit in visits))
        )

    def windows(self, node: int) -> list[tuple[float, float]]:
        """The node's windows, of which none ends after its latest begin."""
        edges = [-np.inf, *(edge for closure in self.closures.get(node, ()) for edge in closure), np.inf]
        spans = zip(edges[::2], edges[1::2], strict=True)
        return [(max(opens, self.opens[node]), min(closes, self.latest[node])) for opens, closes in spans]

    def _permitted(self) -> Flags:
        network = self.network
        permitted = self.samples <= self.technician.capacity
        for node, visit in network.visits.items():
            permitted[node] &= network.problem.may_serve(self.technician, visit)
        return permitted

    def _horizon(self) -> float:
        """The earliest timetable of any route is over by then: it waits for nothing after the last opening."""
        last_opening, rest = self.last_opening, 0
        if pause := self.technician.break_:
            last_opening, rest = max(last_opening, pause.latest - self.origin), pause.duration
        return float(last_opening + rest + self.most_work)

    def _narrow(self) -> bool:
        """Drops the arcs that no legal route uses, and tells whether there were any."""
        self._measure()
        steps = self.steps
        arcs = (
            self.arcs
            & (self.earliest[:, None] + steps <= self.latest)
            & (self.before[:, None] + steps + self.after <= self.limit)
            & (steps + self.after <= self.hold[:, None])
            & (self.samples[:, None] + self.samples <= self.technician.capacity)
        )
        usable = (self.earliest <= self.latest) & (self.before + self.after <= self.limit) & (self.after <= self.hold)
        arcs &= np.outer(usable, usable)
        narrowed = bool((arcs != self.arcs).any())
        self.arcs = arcs
        return narrowed

    def _measure(self) -> None:
        """The least work before and after each node, and the earliest and latest begin there."""
        self.paths = paths = _shortest_paths(np.where(self.arcs, self.steps, np.inf))
        self.before = self._forward(paths, paths[START])
        self.after = self._backward(paths, paths[:, END])
        self.earliest = self._forward(paths, np.maximum(self.opens, self.opens[START] + paths[START]))
        self.latest = -self._backward(paths, -np.minimum(self.closes, self.closes[END] - paths[:, END]))

    def _forward(self, paths: Floats, least: Floats) -> Floats:
        least, network = least.copy(), self.network
        for well, (pickup, _) in network.wells.items():
            least[well] = max(least[well], least[pickup] + paths[pickup, well])
        for back in {keys.back for keys in network.wells.values()}:
            least[back] = max(least[back], min(least[well] + paths[well, back] for well in network.wells_of[back]))
        return least

    def _backward(self, paths: Floats, least: Floats) -> Floats:
        least, network = least.copy(), self.network
        for well, (_, back) in network.wells.items():
            least[well] = max(least[well], least[back] + paths[well, back])
        for pickup in {keys.pickup for keys in network.wells.values()}:
            least[pickup] = max(least[pickup], min(least[w] + paths[pickup, w] for w in network.wells_of[pickup]))
        return least


def _longest_work(shift: Shift) -> int:
    longest, pause = min(shift.max_duration, shift.end - shift.start), shift.break_
    if pause is None:
        return longest
    # A route takes the break, or else is back by its latest begin, or leaves after that.
    return min(longest, max(longest - pause.duration, pause.latest - shift.start, shift.end - pause.latest))


def _shortest_paths(steps: Floats) -> Floats:
    paths = steps.copy()
    np.fill_diagonal(paths, 0)
    for via in range(len(paths)):
        np.minimum(paths, paths[:, via, None] + paths[via], out=paths)
    return paths

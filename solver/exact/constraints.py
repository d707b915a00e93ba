"""The constraints that every model has, one function a family. Numbers are those of Atefi et al."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from mip import xsum

from solver.exact.network import END, START
from solver.exact.tour import Tour
from solver.model.units import TICKS_PER_MINUTE


def conserve_routes(tour: Tour) -> None:
    """A route enters and leaves each stop that it makes, once. A technician may stay home (eqs. 3 to 5, 17)."""
    for node in (START, *tour.stops):
        tour.add(tour.leaving(node) == tour.y[node])
    for node in tour.stops:
        tour.add(tour.entering(node) == tour.y[node])
    tour.add(tour.entering(END) == tour.used)


def serve_at_most_once(tours: Sequence[Tour]) -> None:
    """No visit is in two routes (eq. 2). The goal says how many must be served."""
    for node in tours[0].network.visits:
        tours[0].add(xsum(tour.y[node] for tour in tours) <= 1)


def call_for_keys(tour: Tour) -> None:
    """A route that serves a well also makes its pickup and its return (eqs. 9, 26)."""
    for well, keys in tour.wells.items():
        for key_stop in keys:
            tour.add(tour.y[key_stop] >= tour.y[well])


def forbid_empty_calls(tour: Tour) -> None:
    """A call at a key center is for a well of the route, so it neither counts as work nor serves as a short cut."""
    for key_stop, wells in tour.network.wells_of.items():
        tour.add(tour.y[key_stop] <= xsum(tour.y[well] for well in wells))
        tour.add(tour.y[key_stop] <= tour.used)


def limit_work(tour: Tour) -> None:
    """A route's travel and service fit in its shift (eq. 18)."""
    if any(reach.limit < reach.most_work for reach in tour.technicians):
        limits = [max(0, reach.limit) / TICKS_PER_MINUTE for reach in tour.technicians]
        tour.add(tour.work <= max(limits) * tour.used)
        if min(limits) < max(limits):
            tour.add(tour.work <= sum(limits))


def limit_samples(tour: Tour) -> None:
    """A route's samples fit in its cooler."""
    samples = tour.reach.samples
    total = samples[tour.visits].sum().item()
    capacities = [min(reach.technician.capacity, total) for reach in tour.technicians]
    if min(capacities) < total:
        load = xsum(samples.item(node) * tour.y[node] for node in tour.visits)
        tour.add(load <= max(capacities) * tour.used)
        if min(capacities) < max(capacities):
            tour.add(load <= sum(capacities))


def order_twins(tours: Sequence[Tour]) -> None:
    """Technicians who could swap routes take them in the order of each route's remotest visit."""
    for twins in _twins(tours):
        reach = twins[0].reach
        visits = sorted(twins[0].visits, key=lambda node: -(reach.before[node] + reach.after[node]))
        for first, second in pairwise(twins):
            first.add(second.used <= first.used)
            for rank, node in enumerate(visits):
                first.add(second.y[node] <= xsum(first.y[remoter] for remoter in visits[:rank]))


def _twins(tours: Sequence[Tour]) -> Iterator[list[Tour]]:
    groups: dict[Hashable, list[Tour]] = {}
    for tour in tours:
        groups.setdefault((tour.reach.symmetry_key, tour.arcs.tobytes()), []).append(tour)
    return (twins for twins in groups.values() if len(twins) > 1)

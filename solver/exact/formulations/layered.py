"""The modified Picard and Queyranne model of Godinho et al., extended by keys.

A stop's layer is the number of stops still to come after it, so a short route enters the graph at a low layer.
"""

from collections import defaultdict

from mip import Var, xsum

from solver.exact.constraints import call_for_keys
from solver.exact.network import END, START
from solver.exact.tour import Tour

# The variables of the arcs that enter, or leave, a stop at a layer.
Layers = defaultdict[tuple[int, int], list[Var]]


def formulate(tour: Tour, inequalities: bool) -> None:
    entering, leaving = split_arcs(tour)
    conserve_layers(tour, entering, leaving)
    call_for_keys(tour)
    if inequalities:
        order_keys_by_layer(tour, entering)
    else:
        order_keys(tour, entering)


def split_arcs(tour: Tour) -> tuple[Layers, Layers]:
    """An arc is used at one layer. The copies can be continuous: whole arcs leave them no choice."""
    entering: Layers = defaultdict(list)
    leaving: Layers = defaultdict(list)
    most = tour.most_stops
    for (i, j), x in tour.x.items():
        if j == END:
            leaving[i, 0].append(x)
            continue
        copies = [tour.model.add_var(ub=1) for _ in range(most if i == START else most - 1)]
        tour.add(x == xsum(copies))
        for layer, copy in enumerate(copies):
            entering[j, layer].append(copy)
            leaving[i, layer + 1].append(copy)
    return entering, leaving


def conserve_layers(tour: Tour, entering: Layers, leaving: Layers) -> None:
    """What enters a stop at a layer leaves it at that layer."""
    for node in tour.stops:
        for layer in range(tour.most_stops):
            tour.add(xsum(entering[node, layer]) == xsum(leaving[node, layer]))


def order_keys(tour: Tour, entering: Layers) -> None:
    """A well lies at a lower layer than its pickup, and at a higher one than its return."""
    most = tour.most_stops
    for well, (pickup, back) in tour.wells.items():
        at_pickup, at_well, at_back = (
            xsum(layer * copy for layer in range(1, most) for copy in entering[node, layer])
            for node in (pickup, well, back)
        )
        tour.add(at_pickup - at_well >= tour.y[well])
        tour.add(at_well - at_back >= 1 - most * (1 - tour.y[well]))


def order_keys_by_layer(tour: Tour, entering: Layers) -> None:
    """The same with no big M: a well at or above a layer has its pickup above it, and likewise below for its return."""
    most = tour.most_stops
    for well, (pickup, back) in tour.wells.items():
        at = {node: [_total(tour, entering[node, layer]) for layer in range(most)] for node in (pickup, well, back)}
        for layer in range(most):
            tour.add(xsum(at[well][layer:]) <= xsum(at[pickup][layer + 1 :]))
            tour.add(xsum(at[well][: layer + 1]) <= xsum(at[back][:layer]))


def _total(tour: Tour, copies: list[Var]) -> Var:
    """A variable for the sum keeps the rows that use it short."""
    total = tour.model.add_var(ub=1)
    tour.add(total == xsum(copies))
    return total

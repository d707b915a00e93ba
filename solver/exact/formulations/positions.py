"""Constraints on each stop's position in its route, which is 1 for the first and 0 for a stop not made.

The flow model and the node model share them. The first number is the flow model's, the second the node model's.
"""

from mip import Var, xsum

from solver.exact.tour import Tour

Positions = dict[int, Var]


def add_positions(tour: Tour) -> Positions:
    most = tour.most_stops
    return {node: tour.model.add_var(ub=most * (node in tour.stops)) for node in tour.network.calls}


def order_keys(tour: Tour, position: Positions) -> None:
    """A well comes after its pickup and before its return (eqs. 22 to 24, 33 to 35)."""
    most = tour.most_stops
    for well, (pickup, back) in tour.wells.items():
        served = tour.y[well]
        tour.add(position[pickup] - position[well] + served <= most * (1 - served))
        tour.add(position[pickup] >= served)
        tour.add(position[back] - position[well] >= served)


def space_key_calls(tour: Tour, position: Positions) -> None:
    """The wells that share both key calls lie between them (eqs. 27, 37)."""
    for keys in dict.fromkeys(tour.wells.values()):
        between = [well for well, others in tour.wells.items() if others == keys]
        spread = position[keys.back] - position[keys.pickup] - xsum(tour.y[well] for well in between)
        if between == tour.network.wells_of[keys.pickup]:
            tour.add(spread >= tour.y[keys.pickup])
            continue
        # The pickup may be made for a key that goes back elsewhere, and then says nothing of this return.
        for well in between:
            tour.add(spread >= 1 - (tour.most_stops + 1) * (1 - tour.y[well]))


def lift_steps(tour: Tour, position: Positions) -> None:
    """If the arc is used, j comes right after i: the lifted form of Desrochers and Laporte (eqs. 28, 38)."""
    most = tour.most_stops
    for i, j in tour.inner_arcs:
        back = (most - 1) * tour.x[j, i] if (j, i) in tour.x else 0
        tour.add(position[i] - position[j] + (most + 1) * tour.x[i, j] + back <= most)

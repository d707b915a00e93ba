"""Section 4.2 of Atefi et al.: each arc carries the number of stops made before it."""

from mip import Var, xsum

from solver.exact.constraints import call_for_keys
from solver.exact.formulations.positions import Positions, add_positions, lift_steps, order_keys, space_key_calls
from solver.exact.network import END, START, Arc
from solver.exact.tour import Tour

Loads = dict[Arc, Var]


def formulate(tour: Tour, inequalities: bool) -> None:
    # Nothing flows out of the depot (eq. 19).
    load = {arc: tour.model.add_var() for arc in tour.x if arc[0] != START}
    position = add_positions(tour)
    conserve_load(tour, load, position)
    bound_load(tour, load)
    order_keys(tour, position)
    if inequalities:
        call_for_keys(tour)
        space_key_calls(tour, position)
        lift_steps(tour, position)
        if tour.most_visits < len(tour.visits):
            bound_load_near_depots(tour, load)


def conserve_load(tour: Tour, load: Loads, position: Positions) -> None:
    """Each stop adds exactly one to the flow, and what leaves it is its position (eqs. 20, 21)."""
    for node in tour.stops:
        tour.add(position[node] == xsum(load[node, head] for head in tour.heads[node]))
        tour.add(position[node] == xsum(load[tail, node] for tail in tour.tails[node] if tail != START) + tour.y[node])


def bound_load(tour: Tour, load: Loads) -> None:
    """Only a used arc carries flow, and no more than a route has stops (eq. 25)."""
    most = tour.most_stops
    for (i, j), carried in load.items():
        tour.add(carried <= (most if j == END else most - 1) * tour.x[i, j])


def bound_load_near_depots(tour: Tour, load: Loads) -> None:
    """Only a route's first stop sends on less than 2, and only its last receives more than Q - 2.

    These are eqs. 4.1a and 4.1b of Godinho et al., whose flow falls along a route where this one rises.
    """
    most = tour.most_stops
    for (i, j), carried in load.items():
        tour.add(carried >= 2 * tour.x[i, j] - tour.x.get((START, i), 0))
        if j != END:
            tour.add(carried <= (most - 2) * tour.x[i, j] + tour.x.get((j, END), 0))

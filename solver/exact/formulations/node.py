"""Section 4.3 of Atefi et al.: each stop has its position in the route, after Miller, Tucker and Zemlin."""

from solver.exact.constraints import call_for_keys
from solver.exact.formulations.positions import Positions, add_positions, lift_steps, order_keys, space_key_calls
from solver.exact.tour import Tour


def formulate(tour: Tour, inequalities: bool) -> None:
    position = add_positions(tour)
    bound_positions(tour, position)
    order_keys(tour, position)
    if inequalities:
        call_for_keys(tour)
        space_key_calls(tour, position)
        lift_steps(tour, position)
    else:
        advance_positions(tour, position)


def bound_positions(tour: Tour, position: Positions) -> None:
    """A stop that is made has a position from 1 to the most stops, and any other has 0 (eqs. 30, 36)."""
    most = tour.most_stops
    for node in tour.stops:
        tour.add(position[node] >= tour.y[node])
        tour.add(position[node] <= most * tour.y[node])


def advance_positions(tour: Tour, position: Positions) -> None:
    """If the arc is used, j comes after i (eq. 32). `lift_steps` implies it."""
    most = tour.most_stops
    for i, j in tour.inner_arcs:
        tour.add(position[i] - position[j] + (most + 1) * tour.x[i, j] <= most)

"""Section 4.1 of Atefi et al.: the clock alone keeps a route in order."""

from solver.exact.constraints import call_for_keys
from solver.exact.formulations import node
from solver.exact.time_constraints import TimeVariables, add_time_constraints, bound_begins
from solver.exact.tour import Tour
from solver.model.units import TICKS_PER_MINUTE


def formulate(tour: Tour, inequalities: bool) -> None:
    times = add_time_constraints(tour)
    call_for_keys(tour)
    order_keys(times)
    if inequalities:
        bound_begins(times)
    # Stops at one place with no service take no time, so the clock can neither order them nor forbid a loop of them.
    if any(tour.steps[arc] == 0 for arc in tour.inner_arcs):
        node.formulate(tour, inequalities=False)


def order_keys(times: TimeVariables) -> None:
    """A well begins after its pickup and before its return, by the shortest path between them (eq. 10)."""
    tour = times.tour
    for well, (pickup, back) in tour.wells.items():
        for first, second in ((pickup, well), (well, back)):
            if first in times.delay and second in times.delay:
                apart = tour.reach.paths.item(first, second) / TICKS_PER_MINUTE
                big = max(0, times.opens[first] + times.slack[first] + apart - times.opens[second])
                tour.add(times.clock(second) >= times.clock(first) + apart - big * (1 - tour.y[well]))

"""Section 4.1 of Atefi et al.: the clock alone keeps a route in order."""

from solver.exact.formulations import node
from solver.exact.rules import call_for_keys
from solver.exact.timetable import Timetable, add_timetable, bound_begins
from solver.exact.tour import Tour
from solver.units import TICKS_PER_MINUTE


def formulate(tour: Tour, inequalities: bool) -> None:
    table = add_timetable(tour)
    call_for_keys(tour)
    order_keys(table)
    if inequalities:
        bound_begins(table)
    # Stops at one place with no service take no time, so the clock can neither order them nor forbid a loop of them.
    if any(tour.steps[arc] == 0 for arc in tour.inner_arcs):
        node.formulate(tour, inequalities=False)


def order_keys(table: Timetable) -> None:
    """(10), with shortest paths in place of the direct arcs."""
    tour = table.tour
    for well, (pickup, back) in tour.wells.items():
        for first, second in ((pickup, well), (well, back)):
            if first in table.delay and second in table.delay:
                apart = tour.reach.paths.item(first, second) / TICKS_PER_MINUTE
                big = max(0, table.opens[first] + table.slack[first] + apart - table.opens[second])
                tour.add(table.clock(second) >= table.clock(first) + apart - big * (1 - tour.y[well]))

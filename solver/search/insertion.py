"""Finds the cheapest place for one visit, and puts it there."""

from solver.model.units import COST_PER_TICK
from solver.search.candidates import find_place, try_route
from solver.search.jit import inline, kernel
from solver.search.labs import add_calls_for, repair_labs
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.plain import insert_plain
from solver.search.pricing import note_growth
from solver.search.rows import next_stamp, note_placements
from solver.search.wells import insert_well


@inline
def has_offer(day: Day, search: Search, visit: int, only: int, too_dear: int, stamp: int) -> bool:
    """Whether there is a place that costs less than `too_dear`, in a route that is not `seen` at the stamp.

    `only` names the one route to try, or NONE.
    """
    status = search.status
    status.offer_cost, status.offer_route = too_dear, NONE
    if only == NONE:
        find_place(day, search, visit, stamp)
    else:
        try_route(day, search, visit, only, stamp)
    return bool(status.offer_route != NONE)


@inline
def take_offer(day: Day, search: Search, visit: int) -> None:
    status = search.status
    technician, status.reversed = status.offer_route, status.offer_reversed
    work = search.route[technician].work
    if day.node[visit].back == NONE:
        insert_plain(day, search, visit, technician, status.offer_gap)
    else:
        insert_well(day, search, visit, technician, (status.offer_pickup, status.offer_gap, status.offer_back))
    if day.terms.labs and not search.route[technician].fits:
        add_calls_for(day, search, technician, technician, visit, NEVER)
        repair_labs(day, search, technician, technician, True)
        note_placements(search, technician, 1)
    note_growth(day, search, technician, work)


@kernel
def insert_alone(day: Day, search: Search, visit: int, only: int, affordable: int) -> int:
    """For a day with no links. Gives what the visit costs beside its service, or NEVER if that is not `affordable`."""
    service = COST_PER_TICK * day.node[visit].service
    if not has_offer(day, search, visit, only, min(NEVER // 2, affordable + service + 1), next_stamp(search)):
        return NEVER
    take_offer(day, search, visit)
    return int(search.status.offer_cost - service)

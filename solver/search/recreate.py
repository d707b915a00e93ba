"""Inserts the waiting visits one by one, each where it costs least."""

from solver.model.units import COST_PER_TICK
from solver.search.candidates import find_place, try_route
from solver.search.jit import inline, kernel
from solver.search.labs import add_calls_for, repair_labs
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.plain import insert_plain
from solver.search.pricing import note_growth
from solver.search.random_numbers import below, uniform
from solver.search.rows import next_stamp, note_placements
from solver.search.wells import insert_well

# The chance that the wells go first. Their detours lay out a route, and other visits fill it up.
_WELLS_FIRST = 0.7


@inline
def enqueue(search: Search, visit: int) -> None:
    search.queue[search.status.queued].visit = visit
    search.status.queued += 1


@inline
def sort_queue(day: Day, search: Search, is_short: bool) -> None:
    """Higher priorities first, and within each one of several orders, drawn by lot."""
    status, queue = search.status, search.queue
    draw, wells_first = uniform(status), uniform(status) < _WELLS_FIRST
    for turn in range(status.queued):
        visit = queue[turn].visit
        node = day.node[visit]
        order = below(status, 1024)
        if wells_first and node.back != NONE:
            order -= 2**50
        if draw < 0.2:
            order -= 1024 * node.remoteness
        elif draw < 0.3:
            order += 1024 * node.remoteness
        elif draw < 0.45:
            order -= 1024 * (node.samples + (node.back != NONE))
        elif draw > 0.6 and is_short:
            # More visits are served if the quick ones go first.
            order += 1024 * node.service
        elif draw < 0.6 and day.terms.timed:
            order += 1024 * (node.closes - node.opens)
        place = turn
        while place and (-node.penalty, order) < (-day.node[queue[place - 1].visit].penalty, queue[place - 1].order):
            queue[place] = queue[place - 1]
            place -= 1
        queue[place].visit, queue[place].order = visit, order


@kernel
def insert_below(day: Day, search: Search, visit: int, only: int, too_dear: int) -> bool:
    """Puts the visit where it costs least, if that is below `too_dear`, and says whether it did.

    `only` names the one route to try, or NONE.
    """
    status, stamp = search.status, next_stamp(search)
    status.offer_cost, status.offer_route = too_dear, NONE
    if only == NONE:
        find_place(day, search, visit, stamp)
    else:
        try_route(day, search, visit, only, stamp)
    technician = status.offer_route
    if technician == NONE:
        return False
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
    return True


@inline
def insert(day: Day, search: Search, visit: int, only: int) -> bool:
    return insert_below(day, search, visit, only, NEVER // 2)


@inline
def recreate(day: Day, search: Search, tolerated: int, affordable: int) -> bool:
    """Gives up once the penalties of the visits with no place pass `tolerated`, or the costs must pass `affordable`."""
    for turn in range(search.status.queued):
        affordable -= COST_PER_TICK * day.node[search.queue[turn].visit].service
    for turn in range(search.status.queued):
        visit = search.queue[turn].visit
        if search.placement[visit].route != NONE:
            continue
        service = COST_PER_TICK * day.node[visit].service
        if insert_below(day, search, visit, NONE, min(NEVER // 2, affordable + service + 1)):
            affordable -= search.status.offer_cost - service
        else:
            tolerated -= day.node[visit].penalty
        if tolerated < 0:
            return False
    return True

"""Inserts the waiting visits one by one, each where it costs least."""

from solver.search.jit import inline, kernel
from solver.search.labs import add_calls_for, repair_labs
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.plain import insert_plain, offer_plain
from solver.search.pricing import may_serve, note_growth
from solver.search.random_numbers import below, uniform
from solver.search.rows import next_stamp, note_placements
from solver.search.wells import insert_well, offer_well

# Up to this many visits, every route is looked at. Beyond, only those that serve one of the nearest visits.
_SMALL_DAY = 250
_NEIGHBOURS = 40
# The chance of a look at the empty routes, and at all, when nearby routes have room and when they have none.
_LOOK_AROUND = 0.1
_LOOK_FURTHER = 0.3


@inline
def enqueue(search: Search, visit: int) -> None:
    search.queue[search.status.queued].visit = visit
    search.status.queued += 1


@inline
def sort_queue(day: Day, search: Search) -> None:
    """Higher priorities first, and within each one of several orders, drawn by lot."""
    status, queue = search.status, search.queue
    draw = uniform(status)
    for turn in range(status.queued):
        visit = queue[turn].visit
        node = day.node[visit]
        order = below(status, 1024)
        if draw < 0.2:
            order -= 1024 * node.remoteness
        elif draw < 0.3:
            order += 1024 * node.remoteness
        elif draw < 0.45:
            order -= 1024 * (node.samples + (node.back != NONE))
        elif draw < 0.6 and day.terms.timed:
            order += 1024 * (node.closes - node.opens)
        place = turn
        while place and (-node.penalty, order) < (-day.node[queue[place - 1].visit].penalty, queue[place - 1].order):
            queue[place] = queue[place - 1]
            place -= 1
        queue[place].visit, queue[place].order = visit, order


@inline
def _is_candidate(day: Day, search: Search, visit: int, technician: int, stamp: int) -> bool:
    route, limits, node = search.route[technician], day.technician[technician], day.node[visit]
    if route.seen == stamp:
        return False
    route.seen = stamp
    has_room = node.samples <= limits.capacity if day.terms.labs else route.load + node.samples <= limits.room
    if not (has_room and may_serve(day, node, technician)):
        return False
    if route.visits or node.planned == technician:
        return True
    # One empty route stands for all its twins.
    first = search.route[limits.twin].twin_seen != stamp
    search.route[limits.twin].twin_seen = stamp
    return bool(first)


@kernel
def _price_route(day: Day, search: Search, visit: int, technician: int) -> None:
    if day.node[visit].back == NONE:
        offer_plain(day, search, visit, technician)
    else:
        offer_well(day, search, visit, technician)


@inline
def _try_route(day: Day, search: Search, visit: int, technician: int, stamp: int) -> None:
    if _is_candidate(day, search, visit, technician, stamp):
        _price_route(day, search, visit, technician)


@inline
def _try_nearby_routes(day: Day, search: Search, visit: int, count: int, stamp: int) -> None:
    """Tries the routes that serve the `count` nearest visits."""
    for rank in range(1, count + 1):
        technician = search.placement[day.near[visit, min(rank, day.terms.neighbours - 1)]].route
        if technician != NONE:
            _try_route(day, search, visit, technician, stamp)


@inline
def _is_urgent(day: Day, visit: int) -> bool:
    return bool(day.node[visit].priced and day.timing[visit].urgent)


@inline
def find_place(day: Day, search: Search, visit: int, stamp: int) -> None:
    """Tries the nearby routes, and then the others: all on a small day, and on a large one only now and then."""
    status = search.status
    is_selective = day.terms.visits > _SMALL_DAY and not status.thorough
    # Even where every route is tried, a good offer early on lets the others be passed over faster.
    _try_nearby_routes(day, search, visit, min(_NEIGHBOURS, day.terms.neighbours) if is_selective else 1, stamp)
    only_empty = False
    if is_selective:
        has_offer = status.offer_route != NONE
        if has_offer and not status.favours_idle and uniform(status) > _LOOK_AROUND:
            return
        only_empty = (has_offer or uniform(status) >= _LOOK_FURTHER) and not _is_urgent(day, visit)
    for technician in range(day.terms.technicians):
        if not (only_empty and search.route[technician].visits):
            _try_route(day, search, visit, technician, stamp)


@kernel
def insert(day: Day, search: Search, visit: int, only: int) -> bool:
    """Puts the visit where it costs least, and says whether it found a place. `only` names the one route, or NONE."""
    status, stamp = search.status, next_stamp(search)
    status.offer_cost, status.offer_route = NEVER // 2, NONE
    if only == NONE:
        find_place(day, search, visit, stamp)
    else:
        _try_route(day, search, visit, only, stamp)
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
def recreate(day: Day, search: Search, tolerated: int) -> bool:
    """Gives up once the penalties of the visits that found no place pass `tolerated`."""
    for turn in range(search.status.queued):
        visit = search.queue[turn].visit
        if search.placement[visit].route == NONE and not insert(day, search, visit, NONE):
            tolerated -= day.node[visit].penalty
            if tolerated < 0:
                return False
    return True

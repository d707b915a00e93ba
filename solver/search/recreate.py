"""Inserts the waiting visits one by one, each where it costs least."""

from solver.search.chance import below, uniform
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.plain import insert_plain, offer_plain
from solver.search.pricing import may_serve
from solver.search.rows import next_stamp
from solver.search.wells import insert_well, offer_well

# Up to this many visits, every route is looked at. Beyond, only those that serve one of the nearest visits.
_SMALL_DAY = 250
_NEIGHBOURS = 40
# The chance of a look at the empty routes, and at all, when nearby routes have room and when they have none.
_LOOK_AROUND = 0.1
_LOOK_FURTHER = 0.3


@inline
def enqueue(search: Search, visit: int) -> None:
    search.queue[search.tally.queued].visit = visit
    search.tally.queued += 1


@inline
def sort_queue(day: Day, search: Search) -> None:
    """Higher priorities first, and within each one of several orders, drawn by lot."""
    tally, queue = search.tally, search.queue
    lot = uniform(tally)
    for turn in range(tally.queued):
        visit = queue[turn].visit
        node = day.node[visit]
        order = below(tally, 1024)
        if lot < 0.2:
            order -= 1024 * node.remoteness
        elif lot < 0.3:
            order += 1024 * node.remoteness
        elif lot < 0.45:
            order -= 1024 * (node.samples + (node.back != NONE))
        elif lot < 0.6 and day.terms.timed:
            order += 1024 * (node.closes - node.opens)
        place = turn
        while place and (-node.worth, order) < (-day.node[queue[place - 1].visit].worth, queue[place - 1].order):
            queue[place] = queue[place - 1]
            place -= 1
        queue[place].visit, queue[place].order = visit, order


@inline
def _is_worth_a_look(day: Day, search: Search, visit: int, technician: int, stamp: int) -> bool:
    route, crew, node = search.route[technician], day.crew[technician], day.node[visit]
    if route.seen == stamp:
        return False
    route.seen = stamp
    if route.load + node.samples > crew.room or not may_serve(day, node, technician):
        return False
    if route.visits or node.planned == technician:
        return True
    # One empty route stands for all its twins.
    first = search.route[crew.twin].twin_seen != stamp
    search.route[crew.twin].twin_seen = stamp
    return bool(first)


@kernel
def find_place(day: Day, search: Search, visit: int, only: int) -> bool:
    """Leaves the best place in the tally's offer. `only` names the one route to look at, or is NONE."""
    tally, stamp = search.tally, next_stamp(search)
    tally.offer_cost, tally.offer_route = NEVER // 2, NONE
    choosy = only == NONE and day.terms.visits > _SMALL_DAY and not tally.thorough
    nearby = min(_NEIGHBOURS, day.terms.neighbours) if choosy else 1 if only == NONE else 0
    everywhere = True
    for turn in range(nearby + (day.terms.crew if only == NONE else 1)):
        if only != NONE:
            technician = only
        elif turn < nearby:
            # A good offer early on lets the other routes be passed over faster.
            technician = search.seat[day.near[visit, min(turn + 1, day.terms.neighbours - 1)]].route
        else:
            if choosy and turn == nearby:
                everywhere = tally.offer_route == NONE and uniform(tally) < _LOOK_FURTHER
                if tally.offer_route != NONE and not tally.keen and uniform(tally) > _LOOK_AROUND:
                    break
            technician = turn - nearby
            if search.route[technician].visits and not everywhere and not day.node[visit].urgent:
                continue
        if technician == NONE or not _is_worth_a_look(day, search, visit, technician, stamp):
            continue
        if day.node[visit].back == NONE:
            offer_plain(day, search, visit, technician)
        else:
            offer_well(day, search, visit, technician)
    return bool(tally.offer_route != NONE)


@kernel
def insert(day: Day, search: Search, visit: int, only: int) -> bool:
    """Whether the visit found a place."""
    if not find_place(day, search, visit, only):
        return False
    tally = search.tally
    technician = tally.offer_route
    if day.node[visit].back == NONE:
        insert_plain(day, search, visit, technician, tally.offer_gap)
    else:
        insert_well(day, search, visit, technician, (tally.offer_pickup, tally.offer_gap, tally.offer_back))
    tally.longest = max(tally.longest, search.route[technician].work + day.crew[technician].past_work)
    return True


@inline
def recreate(day: Day, search: Search, tolerated: int) -> bool:
    """Gives up once the visits that found no place are worth more than `tolerated`."""
    for turn in range(search.tally.queued):
        visit = search.queue[turn].visit
        if search.seat[visit].route == NONE and not insert(day, search, visit, NONE):
            tolerated -= day.node[visit].worth
            if tolerated < 0:
                return False
    return True

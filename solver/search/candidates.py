"""Chooses the routes in which a place is sought for a visit. How many does not depend on the size of the day."""

from solver.search.excess import load_overload
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Records, Search
from solver.search.links import member
from solver.search.neighbours import SAME_CENTER
from solver.search.plain import offer_plain
from solver.search.pricing import may_serve
from solver.search.random_numbers import uniform
from solver.search.wells import offer_well

# So many routes that pass nearby are tried and, for a well, so many that call at its key center.
_NEARBY_ROUTES, _CENTER_ROUTES = 4, 6
# Now and then all routes are tried, which adds this many to the mean: for a visit that is tied to a key or to other
# routes, for another visit, and for a visit that has found no place.
_FURTHER_IF_TIED, _FURTHER, _FURTHER_IN_NEED = 3.0, 0.5, 10.0
# The chance of trying the empty routes, for a tied visit and for another visit.
_EMPTY_IF_TIED, _EMPTY = 0.1, 0.03


@inline
def _is_candidate(day: Day, search: Search, visit: int, technician: int, stamp: int) -> bool:
    route, limits, node = search.route[technician], day.technician[technician], day.node[visit]
    if route.seen == stamp or route.frozen:
        return False
    route.seen = stamp
    has_room = (
        node.samples <= limits.capacity
        if day.terms.labs
        else load_overload(search.status, limits, route.load + node.samples) <= search.status.slack
    )
    if not (has_room and may_serve(day, node, technician)):
        return False
    if route.visits or node.planned == technician:
        return True
    # One empty route stands for all its twins.
    first = search.route[limits.twin].twin_seen != stamp
    search.route[limits.twin].twin_seen = stamp
    return bool(first)


@inline
def _directions(day: Day, search: Search, visit: int) -> tuple[int, int]:
    """The first and the last to try, with 1 for reversed. A member of a crew goes the way of those who are placed."""
    node = day.node[visit]
    for role in range(day.link[node.link].size if node.two_way and not node.turns_alone else 0):
        placement = search.placement[member(day, node.link, role)]
        if placement.route != NONE:
            theirs = int(search.stop[placement.route, placement.position].reversed)
            return theirs, theirs
    return 0, int(node.two_way)


@kernel
def _price_route(day: Day, search: Search, visit: int, technician: int) -> None:
    first, last = _directions(day, search, visit)
    for direction in range(first, last + 1):
        search.status.reversed = direction == 1
        if day.node[visit].back == NONE:
            offer_plain(day, search, visit, technician)
        else:
            offer_well(day, search, visit, technician)


@inline
def try_route(day: Day, search: Search, visit: int, technician: int, stamp: int) -> None:
    if _is_candidate(day, search, visit, technician, stamp):
        _price_route(day, search, visit, technician)


@inline
def _has_bound(search: Search) -> bool:
    """Whether there is an offer, or a cost beyond which none is of use."""
    return bool(search.status.offer_cost < NEVER // 2)


@inline
def _try_routes_of(day: Day, search: Search, visit: int, others: Records, count: int, routes: int, stamp: int) -> None:
    """Tries the routes that serve the first `count` of the others, until so many `routes` have room for the visit."""
    for rank in range(1, count):
        if others[rank] == NONE:
            break
        technician = search.placement[others[rank]].route
        if technician != NONE and _is_candidate(day, search, visit, technician, stamp):
            _price_route(day, search, visit, technician)
            routes -= 1
            if routes <= 0 and _has_bound(search):
                break


@inline
def _is_urgent(day: Day, visit: int) -> bool:
    return bool(day.node[visit].priced and day.timing[visit].urgent)


@inline
def find_place(day: Day, search: Search, visit: int, stamp: int) -> None:
    """Tries the routes that pass the visit or its key center, and those that a ruin has just made room in."""
    status, is_well = search.status, day.node[visit].back != NONE
    if is_well:
        _try_routes_of(day, search, visit, day.same_center[visit], SAME_CENTER, _CENTER_ROUTES, stamp)
    _try_routes_of(day, search, visit, day.near[visit], day.terms.neighbours, _NEARBY_ROUTES, stamp)
    for turn in range(status.ruined):
        try_route(day, search, visit, search.ruined[turn], stamp)
    draw, is_in_need = uniform(status), not _has_bound(search)
    is_tied = is_well or day.node[visit].link != NONE
    further = _FURTHER_IN_NEED if is_in_need else _FURTHER_IF_TIED if is_tied else _FURTHER
    everywhere = status.thorough or _is_urgent(day, visit) or draw * day.terms.technicians < further
    if everywhere or is_in_need or status.favours_idle or 1 - draw < (_EMPTY_IF_TIED if is_tied else _EMPTY):
        # Of empty routes at one cost, the first wins. It should be one that can take any visit later.
        for turn in range(day.terms.technicians):
            if everywhere or not search.route[day.by_skill[turn]].visits:
                try_route(day, search, visit, day.by_skill[turn], stamp)

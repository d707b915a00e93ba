"""Chooses what an iteration takes out: strings of stops near one visit, on its own date or on several."""

from solver.periodic.journal import touch
from solver.periodic.layout import DRAW, OWN, Bookings, Horizon
from solver.periodic.removal import empty_own, queue_task, take_out
from solver.search.jit import inline, kernel
from solver.search.layout import NONE, Record
from solver.search.links import lead_of
from solver.search.neighbours import SAME_CENTER
from solver.search.random_numbers import below, uniform
from solver.search.ruin import LONGEST_STRING, remove_route, remove_string

# The chance that the strings are all of one date, and that they are of any. Otherwise they are of the seed's period.
_ONE_DATE, _ANY_DATE = 0.1, 0.1
# The chance that the seed's whole route goes, and that a well's neighbours are those of its key center.
_WHOLE_ROUTE, _BY_CENTER = 0.02, 0.4
# The chance of a ruin for the sake of a missing visit, and how many more of those are tried again with it.
_MAKE_ROOM, _RETRIES = 0.5, 3
# A period with fewer dates than this is widened, so that what is owed each day does not hold a ruin to one date.
_FEWEST_DATES = 5


@inline
def _counted(route: Record, with_excess: bool) -> int:
    return int(route.visits if route.excess or not with_excess else 0)


@kernel
def _some_stop(horizon: Horizon, bookings: Bookings, date: int, with_excess: bool) -> int:
    """A visit of the date, or of those of its routes that have excess. NONE if there is none."""
    day, search, stops = horizon.day[date], bookings.search[date], 0
    for technician in range(day.terms.technicians):
        stops += _counted(search.route[technician], with_excess)
    left = below(bookings.status, stops)
    for technician in range(day.terms.technicians):
        if left >= _counted(search.route[technician], with_excess):
            left -= _counted(search.route[technician], with_excess)
            continue
        for position in range(1, search.route[technician].size - 1):
            node = search.stop[technician, position].node
            left -= node < day.terms.visits
            if left < 0:
                return lead_of(day, node)
    return NONE


@kernel
def _take_string(horizon: Horizon, bookings: Bookings, visit: int, date: int, whole: bool, lot: float) -> bool:
    """Takes out stops around the visit, unless it has left or a string has been cut from its route."""
    day, search = horizon.day[date], bookings.search[date]
    technician = search.placement[visit].route
    if technician == NONE or bookings.cut[date, technician] == bookings.status.stamp:
        return False
    touch(bookings, date)
    bookings.cut[date, technician], first = bookings.status.stamp, search.status.queued
    if whole:
        remove_route(day, search, technician, bookings.date[date].stamp)
    else:
        longest = min(LONGEST_STRING, int(bookings.status.removals))
        remove_string(day, search, visit, longest, bookings.date[date].stamp)
    for turn in range(first, search.status.queued):
        take_out(horizon, bookings, lead_of(day, search.queue[turn].visit), date, lot)
    return True


@inline
def _some_date(bookings: Bookings, visit: int, first: int, beyond: int) -> int:
    """One of these on which the visit is booked, or NONE."""
    found, count = NONE, 0
    for date in range(first, beyond):
        if bookings.booked[visit, date] != NONE:
            count += 1
            found = date if count == 1 or not below(bookings.status, count) else found
    return found


@inline
def _some_missing(horizon: Horizon, bookings: Bookings) -> int:
    """A requirement that is short."""
    count = horizon.terms.requirements
    offset = below(bookings.status, count)
    for step in range(count):
        requirement = offset + step - (count if offset + step >= count else 0)
        if bookings.requirement[requirement].booked < bookings.requirement[requirement].times:
            return requirement
    return NONE


@kernel
def retry(horizon: Horizon, bookings: Bookings, requirement: int, lot: float) -> None:
    """Queues a requirement that was short before this candidate, once."""
    owed = bookings.requirement[requirement]
    if owed.kind == OWN and lot < horizon.visit[owed.visit].period_chance:
        empty_own(horizon, bookings, requirement, lot)
    elif owed.kind != OWN:
        queue_task(bookings, owed.visit, requirement, requirement, NONE if owed.kind == DRAW else owed.first)


@inline
def _make_room(horizon: Horizon, bookings: Bookings, lot: float) -> tuple[int, int, int]:
    """Queues some missing visits, and frees the prerequisites of one. Gives that visit, a date and its requirement."""
    status = bookings.status
    requirement, other = _some_missing(horizon, bookings), _some_missing(horizon, bookings)
    if bookings.requirement[other].penalty > bookings.requirement[requirement].penalty:
        requirement = other
    owed = bookings.requirement[requirement]
    date, visit = owed.first + below(status, owed.beyond - owed.first), owed.visit
    for turn in range(1 + below(status, 1 + _RETRIES)):
        retry(horizon, bookings, _some_missing(horizon, bookings) if turn else requirement, lot)
    first = NONE if visit == NONE else horizon.visit[visit].prerequisite
    while first != NONE and uniform(status) < 0.7:
        elsewhere = _some_date(bookings, first, owed.first, owed.beyond)
        if elsewhere != NONE:
            take_out(horizon, bookings, first, elsewhere, lot)
        first = horizon.visit[first].prerequisite
    return visit, date, requirement


@inline
def _dates_around(horizon: Horizon, bookings: Bookings, date: int, requirement: int) -> tuple[int, int]:
    draw, owed = uniform(bookings.status), bookings.requirement[requirement]
    if draw < _ONE_DATE:
        return date, date + 1
    if draw < _ONE_DATE + _ANY_DATE:
        return 0, horizon.terms.dates
    if owed.beyond - owed.first >= _FEWEST_DATES:
        return owed.first, owed.beyond
    return max(0, date - _FEWEST_DATES + 1), min(horizon.terms.dates, date + _FEWEST_DATES)


@inline
def ruin(horizon: Horizon, bookings: Bookings, date: int, with_excess: bool, lot: float) -> None:
    """Takes out about `status.removals` visits, most often near some stop of that date."""
    status, seed, requirement = bookings.status, NONE, NONE
    if status.kept_shortfall and uniform(status) < _MAKE_ROOM:
        seed, date, requirement = _make_room(horizon, bookings, lot)
    # The route that could make room for a missing visit need not be near it.
    stop = _some_stop(horizon, bookings, date, with_excess) if seed == NONE or uniform(status) < 0.5 else NONE
    if stop != NONE:
        requirement = bookings.booked[stop, date] if requirement == NONE else requirement
        _take_string(horizon, bookings, stop, date, uniform(status) < _WHOLE_ROUTE, lot)
        seed = stop if seed == NONE else seed
    if seed == NONE:
        return
    day, wanted = horizon.day[date], 1 + 2 * status.removals * uniform(status)
    first, beyond = _dates_around(horizon, bookings, date, requirement)
    by_center = day.node[seed].back != NONE and uniform(status) < _BY_CENTER
    for rank in range(SAME_CENTER if by_center else day.terms.neighbours):
        other = day.same_center[seed, rank] if by_center else day.near[seed, rank]
        if status.queued >= wanted or other == NONE:
            break
        on = _some_date(bookings, other, first, beyond) if other < horizon.terms.visits else NONE
        if on != NONE:
            _take_string(horizon, bookings, other, on, False, lot)

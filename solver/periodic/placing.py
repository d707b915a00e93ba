"""Prices a visit in the routes of one date, and puts it there."""

from solver.model.units import UNLIMITED
from solver.periodic.date_rules import date_cost, is_open
from solver.periodic.journal import book, search_of, touch
from solver.periodic.layout import IDLE_COST, Bookings, Horizon
from solver.search.candidates import try_route
from solver.search.insertion import take_offer
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.linked_insertion import insert_own_crew
from solver.search.links import loosen_all, member
from solver.search.offers import BONUS
from solver.search.propagation import propagate
from solver.search.rows import next_stamp

# As a bound, it lets any place through.
ANY_PRICE = NEVER // 2
# Makes a date the last resort for a crew.
_IN_DOUBT = 2**38


@kernel
def _best_offer(day: Day, search: Search, part: int, too_dear: int, stamp: int) -> int:
    """Tries every route: few of a visit's neighbours are served on any one date, so they cannot point to the best."""
    status = search.status
    status.offer_cost, status.offer_route = too_dear, NONE
    for turn in range(day.terms.technicians):
        try_route(day, search, part, day.by_skill[turn], stamp)
    if status.offer_route == NONE:
        return NEVER
    return int(status.offer_cost + (BONUS - IDLE_COST if status.offer_cost < -BONUS // 2 else 0))


@kernel
def _roles_price(day: Day, search: Search, link: int, hours: tuple[int, int], first: int, is_apart: bool) -> int:
    """Each role takes its cheapest place, from role `first` on and round. With `is_apart`, each in another route."""
    size, price = day.link[link].size, 0
    for turn in range(size):
        part, stamp = member(day, link, (first + turn) % size), next_stamp(search)
        for earlier in range(turn if is_apart else 0):
            search.route[search.trial[earlier].route].seen = stamp
        node = day.node[part]
        pinned = node.opens, node.closes
        node.opens, node.closes = hours
        cost = _best_offer(day, search, part, ANY_PRICE, stamp)
        node.opens, node.closes = pinned
        if cost == NEVER:
            return NEVER
        price += cost
        search.trial[turn].route = search.status.offer_route
    return price


@kernel
def _crew_price(day: Day, search: Search, link: int) -> int:
    """An estimate, in which each member may begin at any time that the visit's hours and its prerequisite allow."""
    visit = day.link[link]
    opens, closes = visit.opens, visit.closes
    if visit.prerequisite != NONE and search.placement[day.link[visit.prerequisite].lead].route != NONE:
        first = day.node[day.link[visit.prerequisite].lead]
        opens, closes = max(opens, first.opens + visit.least), min(closes, first.closes + visit.most, UNLIMITED)
    if opens > closes:
        return NEVER
    for role in range(visit.size):
        price = _roles_price(day, search, link, (opens, closes), role, True)
        if price != NEVER:
            return price
    # The insertion itself tries more ways to deal three roles or more.
    price = _roles_price(day, search, link, (opens, closes), 0, False) if visit.size > 2 else NEVER
    return price if price == NEVER else price + _IN_DOUBT


@kernel
def loosen_date(day: Day, search: Search) -> bool:
    """Lets the linked visits of a touched date move. False if its routes have no timetable."""
    if not day.terms.links:
        return True
    loosen_all(day, search)
    return propagate(day, search)


@inline
def _open_date(horizon: Horizon, bookings: Bookings, date: int) -> None:
    if not bookings.date[date].touched:
        touch(bookings, date)
        loosen_date(horizon.day[date], search_of(horizon, bookings, date))


@inline
def routes_price(day: Day, search: Search, visit: int, too_dear: int) -> int:
    if day.node[visit].link != NONE:
        return _crew_price(day, search, day.node[visit].link)
    return _best_offer(day, search, visit, too_dear, next_stamp(search))


@kernel
def price_on(horizon: Horizon, bookings: Bookings, visit: int, kind: int, date: int, too_dear: int) -> int:
    """What the visit would add on that date, or NEVER if that is too dear. The date's search keeps the offer."""
    if not is_open(horizon, bookings, visit, kind, date):
        return NEVER
    day, own_cost = horizon.day[date], date_cost(horizon, visit, kind, date)
    if day.terms.links and bookings.totals.loosens:
        _open_date(horizon, bookings, date)
    price = routes_price(day, search_of(horizon, bookings, date), visit, min(ANY_PRICE, too_dear - own_cost))
    return NEVER if price == NEVER else price + own_cost


@kernel
def place(horizon: Horizon, bookings: Bookings, visit: int, requirement: int, date: int) -> bool:
    """Takes the offer that `price_on` last found on the date. False if the date, or a link, no longer allows it."""
    if not is_open(horizon, bookings, visit, bookings.requirement[requirement].kind, date):
        return False
    day, search = horizon.day[date], bookings.search[date]
    _open_date(horizon, bookings, date)
    if not day.terms.links:
        take_offer(day, search, visit)
    elif not insert_own_crew(day, search, visit, search.status.offer_route):
        return False
    book(horizon, bookings, visit, date, requirement, 1)
    return True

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
def _crew_price(day: Day, search: Search, link: int) -> int:
    """An estimate: each member goes to another route if there is one, at any time that the visit's links allow."""
    visit, price = day.link[link], 0
    opens, closes = visit.opens, visit.closes
    if visit.prerequisite != NONE and search.placement[day.link[visit.prerequisite].lead].route != NONE:
        first = day.node[day.link[visit.prerequisite].lead]
        opens, closes = max(opens, first.opens + visit.least), min(closes, first.closes + visit.most, UNLIMITED)
    # Role 0 goes last, so that the offer which is left is its own.
    for role in range(visit.size - 1, -1, -1):
        stamp, node = next_stamp(search), day.node[member(day, link, role)]
        for other in range(role + 1, visit.size):
            search.route[search.trial[other].route].seen = stamp
        pinned = node.opens, node.closes
        node.opens, node.closes = opens, closes
        cost = _best_offer(day, search, member(day, link, role), ANY_PRICE, stamp) if opens <= closes else NEVER
        if cost == NEVER and opens <= closes and role + 1 < visit.size:
            # The insertion itself may find other routes for those before.
            cost = _best_offer(day, search, member(day, link, role), ANY_PRICE, next_stamp(search))
        node.opens, node.closes = pinned
        if cost == NEVER:
            return NEVER
        price += cost
        search.trial[role].route = search.status.offer_route
    return price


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

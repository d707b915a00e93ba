"""Draws one visit for a quota: of some members whose turn it is, the one that costs least, on its cheapest date."""

from solver.periodic.date_rules import dates_of_round, has_turn
from solver.periodic.layout import DRAW, Bookings, Horizon
from solver.periodic.placing import ANY_PRICE, place, price_on
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Record
from solver.search.random_numbers import below, uniform

# Beside the visit that was taken out, so many members are tried, on the dates that have just changed.
_RIVALS = 6
# With no visit taken out, so many are tried on all dates.
_ON_ALL_DATES = 4
# The chance that a rival is sought beside a stop of a changed date, and not by lot.
_BESIDE_A_STOP = 0.7


@kernel
def _try(horizon: Horizon, bookings: Bookings, visit: int, first: int, beyond: int, anywhere: bool) -> None:
    """Improves on the offer in `bookings.status`, where a date stands for the route and the visit for the gap."""
    status = bookings.status
    for turn in range(beyond - first if anywhere else bookings.totals.touched):
        date = first + turn if anywhere else bookings.touched[turn]
        if first <= date < beyond:
            price = price_on(horizon, bookings, visit, DRAW, date, max(status.offer_cost, 0))
            if price != NEVER and bookings.totals.noise:
                price += int(bookings.totals.noise * uniform(status))
            if price < status.offer_cost:
                status.offer_cost, status.offer_route, status.offer_gap = price, date, visit


@inline
def _beside_a_stop(horizon: Horizon, bookings: Bookings, draw: Record, date: int) -> int:
    """A member whose turn it is, near some stop of the date. NONE if there is none."""
    day, search = horizon.day[date], bookings.search[date]
    technician = search.ruined[below(bookings.status, search.status.ruined)]
    node = search.stop[technician, below(bookings.status, search.route[technician].size)].node
    for rank in range(day.terms.neighbours if node < day.terms.visits else 0):
        other = day.near[node, rank]
        if other < horizon.terms.visits and has_turn(horizon, bookings, other, draw):
            return int(other)
    return NONE


@inline
def _try_by_lot(
    horizon: Horizon, bookings: Bookings, draw: Record, dates: tuple[int, int], count: int, must: bool
) -> None:
    """Tries `count` members whose turn it is. If it `must` find one, it tries all dates, and goes on until it has."""
    quota, status = horizon.quota[draw.quota], bookings.status
    offset = below(status, quota.members)
    for step in range(quota.members):
        member = offset + step - (quota.members if offset + step >= quota.members else 0)
        if count <= 0 and not (must and status.thorough and status.offer_route == NONE):
            break
        if bookings.turn[draw.first_turn + member] == NONE:
            _try(horizon, bookings, horizon.member[quota.first_member + member], dates[0], dates[1], must)
            count -= 1


@kernel
def book_draw(horizon: Horizon, bookings: Bookings, task: Record, too_dear: int) -> int:
    """Gives the cost of the visit that it books, if any. The task's visit is the one that was taken out, or NONE."""
    status, draw = bookings.status, bookings.requirement[task.first]
    first, beyond = dates_of_round(horizon, bookings, task.first)
    status.offer_cost, status.offer_route = too_dear, NONE
    if task.visit != NONE and has_turn(horizon, bookings, task.visit, draw):
        _try(horizon, bookings, task.visit, first, beyond, True)
    else:
        _try_by_lot(horizon, bookings, draw, (first, beyond), 1 if task.visit != NONE else _ON_ALL_DATES, True)
    for _ in range(_RIVALS if bookings.totals.touched else 0):
        date = bookings.touched[below(status, bookings.totals.touched)]
        if uniform(status) >= _BESIDE_A_STOP:
            _try_by_lot(horizon, bookings, draw, (first, beyond), 1, False)
            continue
        rival = _beside_a_stop(horizon, bookings, draw, date) if first <= date < beyond else NONE
        if rival != NONE:
            _try(horizon, bookings, rival, date, date + 1, True)
    if status.offer_route == NONE:
        return 0
    # The date's own offer may be a later rival's.
    price = price_on(horizon, bookings, status.offer_gap, DRAW, status.offer_route, ANY_PRICE)
    return price if price != NEVER and place(horizon, bookings, status.offer_gap, task.first, status.offer_route) else 0

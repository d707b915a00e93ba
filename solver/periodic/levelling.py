"""Moves whole routes from fuller dates to emptier ones, between which the objective is often indifferent."""

from solver.periodic.adoption import may_adopt
from solver.periodic.journal import book, search_of, touch
from solver.periodic.layout import Bookings, Horizon
from solver.search.jit import inline, kernel
from solver.search.layout import NONE
from solver.search.rows import append, update_route


@inline
def _load(horizon: Horizon, bookings: Bookings, date: int, more: int) -> float:
    """The work for each technician who is not away."""
    staff = 0
    for technician in range(horizon.day[date].terms.technicians):
        route = bookings.search[date].route[technician]
        more, staff = more + route.work, staff + (not route.frozen)
    return more / staff


@inline
def would_level(horizon: Horizon, bookings: Bookings, source: tuple[int, int], target: tuple[int, int]) -> bool:
    """Whether the target is an idle technician, on a date that would still be emptier than the source's is now.

    Each is a date and a technician.
    """
    route, idle = bookings.search[source[0]].route[source[1]], bookings.search[target[0]].route[target[1]]
    if not route.visits or idle.visits or idle.frozen:
        return False
    return _load(horizon, bookings, target[0], route.work) < _load(horizon, bookings, source[0], 0)


@kernel
def move_route(horizon: Horizon, bookings: Bookings, source: tuple[int, int], target: tuple[int, int]) -> bool:
    """False, with the candidate to be undone, if one of its visits is linked or may not change to that date."""
    (date, technician), (new_date, idle) = source, target
    day, old, new = horizon.day[date], search_of(horizon, bookings, date), search_of(horizon, bookings, new_date)
    stops, size = old.stop[technician], old.route[technician].size
    for position in range(1, size - 1):
        visit = stops[position].node
        if day.node[visit].link != NONE:
            return False
        if visit < horizon.terms.visits:
            requirement = bookings.booked[visit, date]
            book(horizon, bookings, visit, date, requirement, -1)
            if not may_adopt(horizon, bookings, visit, new_date, requirement):
                return False
            book(horizon, bookings, visit, new_date, requirement, 1)
    touch(bookings, date)
    touch(bookings, new_date)
    end = new.stop[idle, new.route[idle].size - 1].node
    new.route[idle].size = old.route[technician].size = 1
    for position in range(1, size - 1):
        append(new, idle, stops[position].node, stops[position].reversed)
        old.placement[stops[position].node].route = NONE
    append(new, idle, end, False)
    append(old, technician, stops[size - 1].node, False)
    update_route(day, old, technician)
    update_route(horizon.day[new_date], new, idle)
    return True

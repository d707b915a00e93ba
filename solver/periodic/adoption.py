"""Books the visits that are in the routes at the start, for whatever still requires them."""

from solver.periodic.date_rules import dates_of_round, has_turn, is_open, keeps_weekday
from solver.periodic.journal import book, note_change, touch
from solver.periodic.layout import DRAW, OWN, Bookings, Horizon
from solver.periodic.removal import leave_routes
from solver.search.jit import inline, kernel
from solver.search.layout import NONE, Records


@inline
def _is_on_pattern(horizon: Horizon, bookings: Bookings, visit: int, date: int) -> bool:
    own = horizon.visit[visit]
    if not own.patterns:
        return True
    pattern, found = horizon.pattern[own.first_pattern + bookings.visit[visit].choice], False
    for row in range(pattern.first, pattern.first + pattern.size):
        found |= horizon.pattern_date[row] == date
    return found


@kernel
def may_adopt(horizon: Horizon, bookings: Bookings, visit: int, date: int, requirement: int) -> bool:
    """Whether all rules of dates allow the booking, with the visit's weekday or pattern as it is."""
    owed = bookings.requirement[requirement]
    if not (owed.first <= date < owed.beyond and owed.booked < owed.times):
        return False
    if owed.kind == DRAW:
        if not has_turn(horizon, bookings, visit, owed):
            return False
        first, beyond = dates_of_round(horizon, bookings, requirement)
        suits = first <= date < beyond
    else:
        suits = owed.visit == visit
        if suits and owed.kind == OWN:
            suits = keeps_weekday(horizon, visit, owed, date, bookings.visit[visit].choice)
            suits &= _is_on_pattern(horizon, bookings, visit, date)
    return bool(suits and is_open(horizon, bookings, visit, owed.kind, date))


@inline
def adopt_routes(horizon: Horizon, bookings: Bookings, tasks: Records, count: int) -> None:
    """Books each task's visit, which is in the routes of its date, for the first of its requirements that takes it.

    A visit may have several tasks. One that none takes leaves the routes.
    """
    for date in range(horizon.terms.dates):
        touch(bookings, date)
    for visit in range(horizon.terms.visits):
        note_change(bookings, visit)
    for turn in range(count):
        task = tasks[turn]
        for requirement in range(task.first, task.last + 1):
            if may_adopt(horizon, bookings, task.visit, task.date, requirement):
                book(horizon, bookings, task.visit, task.date, requirement, 1)
    for turn in range(count):
        if bookings.booked[tasks[turn].visit, tasks[turn].date] == NONE:
            leave_routes(horizon, bookings, tasks[turn].visit, tasks[turn].date)

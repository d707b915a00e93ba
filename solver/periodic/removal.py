"""Takes visits off their dates, and queues the tasks that bring them back."""

from solver.periodic.date_rules import is_own
from solver.periodic.journal import book, search_of, touch
from solver.periodic.layout import DRAW, OWN, Bookings, Horizon
from solver.periodic.placing import loosen_date
from solver.search.jit import inline, kernel
from solver.search.layout import NONE
from solver.search.links import member
from solver.search.ruin import close_ruin, remove_visit


@inline
def queue_task(bookings: Bookings, visit: int, first: int, last: int, date: int) -> None:
    task = bookings.queue[bookings.status.queued]
    task.visit, task.first, task.last, task.date = visit, first, last, date
    bookings.status.queued += 1


@kernel
def leave_routes(horizon: Horizon, bookings: Bookings, visit: int, date: int) -> None:
    """The visit and its crew stay in their rows until `close_ruins`."""
    day, search = horizon.day[date], bookings.search[date]
    link = day.node[visit].link
    touch(bookings, date)
    for role in range(1 if link == NONE else day.link[link].size):
        remove_visit(search, visit if link == NONE else member(day, link, role), bookings.date[date].stamp)


@inline
def _cancel(horizon: Horizon, bookings: Bookings, visit: int, date: int) -> None:
    leave_routes(horizon, bookings, visit, date)
    book(horizon, bookings, visit, date, bookings.booked[visit, date], -1)


@kernel
def empty_periods(horizon: Horizon, bookings: Bookings, visit: int, first: int, last: int) -> None:
    """Takes the visit out of its own requirements from `first` to `last`, unless they wait already."""
    if bookings.requirement[first].seen == bookings.status.stamp:
        return
    for requirement in range(first, last + 1):
        bookings.requirement[requirement].seen = bookings.status.stamp
    for date in range(bookings.requirement[first].first, bookings.requirement[last].beyond):
        if is_own(bookings, visit, date):
            _cancel(horizon, bookings, visit, date)
    queue_task(bookings, visit, first, last, NONE)


@inline
def empty_own(horizon: Horizon, bookings: Bookings, requirement: int, lot: float) -> None:
    """Empties the period or, by the lot, all periods of its visit."""
    visit = bookings.requirement[requirement].visit
    own = horizon.visit[visit]
    if lot < own.horizon_chance:
        empty_periods(horizon, bookings, visit, own.first_requirement, own.first_requirement + own.requirements - 1)
    else:
        empty_periods(horizon, bookings, visit, requirement, requirement)


@kernel
def take_out(horizon: Horizon, bookings: Bookings, visit: int, date: int, lot: float) -> None:
    """One `lot` holds for a whole ruin. It says which visits are free to change their dates, and over how long."""
    requirement = bookings.booked[visit, date]
    if requirement == NONE:
        return
    kind = bookings.requirement[requirement].kind
    if kind == OWN and lot < horizon.visit[visit].period_chance:
        empty_own(horizon, bookings, requirement, lot)
    else:
        _cancel(horizon, bookings, visit, date)
        queue_task(bookings, visit, requirement, requirement, NONE if kind == DRAW else date)


@inline
def _take_out_dependents(horizon: Horizon, bookings: Bookings, lot: float) -> None:
    """Those of each visit that has left a date. The journal grows meanwhile, so whole sequences follow."""
    turn = 0
    while turn < bookings.totals.journal:
        entry = bookings.journal[turn]
        day = horizon.day[entry.date]
        link = day.node[entry.visit].link
        then = NONE if link == NONE or entry.step > 0 else day.link[link].first_dependent
        while then != NONE:
            take_out(horizon, bookings, day.link[then].lead, entry.date, lot)
            then = day.link[then].next_dependent
        turn += 1


@kernel
def close_ruins(horizon: Horizon, bookings: Bookings, lot: float) -> bool:
    """Drops what was taken out from the rows. False if that leaves some date with no timetable."""
    if horizon.day[0].terms.links:
        _take_out_dependents(horizon, bookings, lot)
    is_timed = True
    for turn in range(bookings.totals.touched):
        date = bookings.touched[turn]
        day, search = horizon.day[date], search_of(horizon, bookings, date)
        close_ruin(day, search, bookings.date[date].stamp)
        is_timed &= loosen_date(day, search)
    return is_timed

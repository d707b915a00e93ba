"""Keeps the books of a candidate, so that it can be priced, kept or undone in the time that its changes took."""

from solver.periodic.date_rules import date_cost, long_gaps, member_of
from solver.periodic.layout import DRAW, IDLE_COST, LONG_GAP_COST, REPEAT, Bookings, Horizon
from solver.search.directions import redirect_touched
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import measure
from solver.search.rows import keep, next_stamp, undo
from solver.search.settling import is_settled


@inline
def search_of(horizon: Horizon, bookings: Bookings, date: int) -> Search:
    """The date's search, with this iteration's settings."""
    search, common = bookings.search[date], bookings.status
    status = search.status
    status.slack, status.excess_price = common.slack, common.excess_price
    status.blink, status.thorough, status.favours_idle = common.blink, common.thorough, common.favours_idle
    return search


@inline
def touch(bookings: Bookings, date: int) -> None:
    """To be called before the date's routes change."""
    state, totals = bookings.date[date], bookings.totals
    if not state.touched:
        state.touched, state.stamp = True, next_stamp(bookings.search[date])
        bookings.search[date].status.queued = 0
        bookings.touched[totals.touched] = date
        totals.touched += 1


@inline
def note_change(bookings: Bookings, visit: int) -> None:
    if bookings.visit[visit].seen != bookings.status.stamp:
        bookings.visit[visit].seen = bookings.status.stamp
        bookings.changed[bookings.totals.changed] = visit
        bookings.totals.changed += 1


@kernel
def _count(horizon: Horizon, bookings: Bookings, visit: int, date: int, requirement: int, step: int) -> None:
    own, owed, totals = horizon.visit[visit], bookings.requirement[requirement], bookings.totals
    bookings.booked[visit, date] = requirement if step > 0 else NONE
    bookings.date[date].samples += step * own.samples
    bookings.date[date].penalty += step * horizon.day[date].node[visit].penalty
    owed.booked += step
    totals.missing -= step
    totals.shortfall -= step * owed.penalty
    totals.dates_cost += step * date_cost(horizon, visit, owed.kind, date)
    for row in range(own.first_membership, own.first_membership + (0 if owed.kind == REPEAT else own.memberships)):
        week = horizon.week[horizon.membership[row].quota, date]
        if week != NONE:
            bookings.week_room[week] -= step
    if owed.kind == DRAW:
        bookings.turn[owed.first_turn + member_of(horizon, visit, owed.quota)] = date if step > 0 else NONE


@kernel
def book(horizon: Horizon, bookings: Bookings, visit: int, date: int, requirement: int, step: int) -> None:
    """Books the visit with a `step` of 1, and cancels that with -1. Its routes are left to the caller."""
    _count(horizon, bookings, visit, date, requirement, step)
    note_change(bookings, visit)
    entry = bookings.journal[bookings.totals.journal]
    entry.visit, entry.date, entry.requirement, entry.step = visit, date, requirement, step
    bookings.totals.journal += 1


@kernel
def choose(horizon: Horizon, bookings: Bookings, visit: int, choice: int) -> None:
    """Sets the visit's weekday or pattern. A pattern also says how many visits are owed."""
    own = horizon.visit[visit]
    bookings.visit[visit].choice = choice
    if own.patterns:
        owed = bookings.requirement[own.first_requirement]
        more = horizon.pattern[own.first_pattern + choice].size - owed.times
        owed.times += more
        bookings.totals.missing += more
        bookings.totals.shortfall += more * owed.penalty


@kernel
def routes_change(horizon: Horizon, bookings: Bookings) -> tuple[int, int]:
    """What the touched dates add to the cost and to the excess. The cost is NEVER if a route breaks a rule."""
    cost, excess, keeps_rules = 0, 0, True
    for turn in range(bookings.totals.touched):
        date = bookings.touched[turn]
        day, state = horizon.day[date], bookings.date[date]
        shortfall, state.new_cost, state.new_excess = measure(day, search_of(horizon, bookings, date))
        idle = shortfall - (day.terms.penalty - state.penalty)
        # More than that is a broken route, or a booked visit that the routes have lost.
        keeps_rules &= idle <= day.terms.technicians
        state.new_cost += IDLE_COST * idle if keeps_rules else 0
        cost += state.new_cost - state.cost
        excess += state.new_excess - state.excess
    return cost if keeps_rules else NEVER, excess


@kernel
def settle_candidate(horizon: Horizon, bookings: Bookings) -> tuple[int, int]:
    """Its whole cost, or NEVER, and its excess."""
    totals = bookings.totals
    for turn in range(totals.touched):
        day, search = horizon.day[bookings.touched[turn]], bookings.search[bookings.touched[turn]]
        if not is_settled(day, search):
            return NEVER, 0
        redirect_touched(day, search)
    for turn in range(totals.changed):
        state, days = bookings.visit[bookings.changed[turn]], long_gaps(horizon, bookings, bookings.changed[turn])
        totals.dates_cost += LONG_GAP_COST * (days - state.long_gaps)
        state.long_gaps = days
    cost, excess = routes_change(horizon, bookings)
    return NEVER if cost == NEVER else totals.routes_cost + cost + totals.dates_cost, totals.excess + excess


@inline
def _next_candidate(bookings: Bookings) -> None:
    bookings.totals.touched = bookings.totals.changed = bookings.totals.journal = bookings.status.queued = 0
    bookings.status.stamp += 1


@kernel
def _keep_routes(day: Day, search: Search, is_best: bool) -> None:
    """The programme decides what is best, and not the date."""
    search.status.best_shortfall = NEVER if is_best else NONE
    keep(day, search, 0, 0, 0)


@inline
def _save_best(horizon: Horizon, bookings: Bookings) -> None:
    for turn in range(bookings.totals.unsaved):
        date = bookings.unsaved[turn]
        day, search = horizon.day[date], bookings.search[date]
        bookings.date[date].unsaved = False
        _keep_routes(day, search, True)
        for technician in range(day.terms.technicians):
            for position in range(1, search.route[technician].size - 1):
                visit = search.stop[technician, position].node
                if visit < horizon.terms.visits:
                    bookings.best_booked[visit, date] = bookings.booked[visit, date]
                    bookings.visit[visit].best_choice = bookings.visit[visit].choice
    bookings.totals.unsaved, bookings.totals.best_missing = 0, bookings.totals.missing


@kernel
def keep_candidate(horizon: Horizon, bookings: Bookings, cost: int, excess: int) -> None:
    """Moves on to the settled candidate, and saves it if it is the best so far."""
    status, totals = bookings.status, bookings.totals
    for turn in range(totals.touched):
        date = bookings.touched[turn]
        state = bookings.date[date]
        _keep_routes(horizon.day[date], bookings.search[date], False)
        state.cost, state.excess, state.touched = state.new_cost, state.new_excess, False
        if not state.unsaved:
            state.unsaved, bookings.unsaved[totals.unsaved] = True, date
            totals.unsaved += 1
    for turn in range(totals.changed):
        visit = bookings.visit[bookings.changed[turn]]
        visit.kept_choice, visit.kept_long_gaps = visit.choice, visit.long_gaps
    totals.routes_cost, totals.excess = cost - totals.dates_cost, excess
    status.kept_shortfall, status.kept_cost, status.kept_excess = totals.shortfall, cost, excess
    if not excess and (totals.shortfall, cost) < (status.best_shortfall, status.best_cost):
        status.best_shortfall, status.best_cost = totals.shortfall, cost
        _save_best(horizon, bookings)
    _next_candidate(bookings)


@inline
def _undo_routes(day: Day, search: Search) -> None:
    """Visits may have come from other dates, so the queue does not tell which are to leave."""
    for technician in range(day.terms.technicians):
        for position in range(search.route[technician].size if search.route[technician].touched else 0):
            search.placement[search.stop[technician, position].node].route = NONE
    search.status.queued = 0
    undo(day, search)
    if day.terms.balance or day.terms.fairness:
        measure(day, search)


@kernel
def undo_candidate(horizon: Horizon, bookings: Bookings) -> None:
    totals = bookings.totals
    for turn in range(totals.journal - 1, -1, -1):
        entry = bookings.journal[turn]
        _count(horizon, bookings, entry.visit, entry.date, entry.requirement, -entry.step)
    for turn in range(totals.changed):
        state = bookings.visit[bookings.changed[turn]]
        choose(horizon, bookings, bookings.changed[turn], state.kept_choice)
        totals.dates_cost += LONG_GAP_COST * (state.kept_long_gaps - state.long_gaps)
        state.long_gaps = state.kept_long_gaps
    for turn in range(totals.touched):
        date = bookings.touched[turn]
        _undo_routes(horizon.day[date], bookings.search[date])
        bookings.date[date].touched = False
    _next_candidate(bookings)

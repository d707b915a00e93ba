"""The calls that Python makes into the search of a programme."""

from solver.model.units import COST_PER_TICK
from solver.periodic.date_rules import dates_of_round, has_turn, is_open, keeps_weekday
from solver.periodic.journal import (
    book,
    keep_candidate,
    note_change,
    routes_change,
    search_of,
    settle_candidate,
    touch,
    undo_candidate,
)
from solver.periodic.layout import DRAW, OWN, Bookings, Horizon
from solver.periodic.placing import ANY_PRICE, routes_price
from solver.periodic.recreate import recreate
from solver.periodic.removal import close_ruins, empty_periods, leave_routes
from solver.periodic.ruin import retry, ruin
from solver.search.annealing import begin_iteration
from solver.search.jit import entry, inline
from solver.search.layout import NEVER, NONE, Day, Record, Records, Search
from solver.search.random_numbers import below, uniform
from solver.search.segment_moves import reconnect

# What `step` does. One entry for all takes a third of the time to compile.
ADOPT, FILL, ANNEAL = range(3)
# Chances: of passing over a position, of a segment move, and of prices with noise, also while visits are missing.
_BLINK, _RECONNECT, _NOISE, _NOISE_IF_SHORT = 0.01, 0.1, 0.0, 0.3
# The most noise while visits are missing, in typical drives. It must be able to outweigh a route of its own.
_MUCH_NOISE = 20
# The chance of turning to a date with excess, while there is one.
_TO_EXCESS = 0.3


@entry
def find_servable(day: Day, search: Search, fits: Records) -> None:
    """Says of each visit whether it has a place in the empty routes."""
    search.status.thorough = True
    for visit in range(len(fits)):
        fits[visit] = routes_price(day, search, visit, ANY_PRICE) != NEVER


@inline
def _is_on_pattern(horizon: Horizon, bookings: Bookings, visit: int, date: int) -> bool:
    own = horizon.visit[visit]
    if not own.patterns:
        return True
    pattern, found = horizon.pattern[own.first_pattern + bookings.visit[visit].choice], False
    for row in range(pattern.first, pattern.first + pattern.size):
        found |= horizon.pattern_date[row] == date
    return found


@inline
def _may_adopt(horizon: Horizon, bookings: Bookings, task: Record, requirement: int) -> bool:
    owed, visit, date = bookings.requirement[requirement], task.visit, task.date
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
def _adopt(horizon: Horizon, bookings: Bookings, tasks: Records, count: int) -> None:
    """Books each task's visit, which is in the routes of its date, for the first of its requirements that takes it.

    A visit may have several tasks. One that none takes leaves the routes. The result is kept whatever it costs.
    """
    for date in range(horizon.terms.dates):
        touch(bookings, date)
    for visit in range(horizon.terms.visits):
        note_change(bookings, visit)
    for turn in range(count):
        task = tasks[turn]
        for requirement in range(task.first, task.last + 1):
            if _may_adopt(horizon, bookings, task, requirement):
                book(horizon, bookings, task.visit, task.date, requirement, 1)
    for turn in range(count):
        if bookings.booked[tasks[turn].visit, tasks[turn].date] == NONE:
            leave_routes(horizon, bookings, tasks[turn].visit, tasks[turn].date)


@inline
def _queue_missing(horizon: Horizon, bookings: Bookings, task: Record) -> None:
    if bookings.requirement[task.first].kind == OWN:
        empty_periods(horizon, bookings, task.visit, task.first, task.last)
    else:
        retry(horizon, bookings, task.first, 0.0)


@inline
def _draw_date(horizon: Horizon, bookings: Bookings) -> int:
    status, dates = bookings.status, horizon.terms.dates
    date = below(status, dates)
    for _ in range(dates if status.kept_excess and uniform(status) < _TO_EXCESS else 0):
        if bookings.date[date].excess:
            break
        date = date + 1 if date + 1 < dates else 0
    return date


@inline
def _reconnect(horizon: Horizon, bookings: Bookings, date: int, temperature: float) -> None:
    day, search = horizon.day[date], search_of(horizon, bookings, date)
    touch(bookings, date)
    reconnect(day, search, int(temperature / COST_PER_TICK))


@inline
def _affordable(horizon: Horizon, bookings: Bookings, tolerated: float) -> int:
    """What the recreation may cost, or NEVER if no bound can be told."""
    status, totals = bookings.status, bookings.totals
    cost, excess = routes_change(horizon, bookings)
    may_gain = status.kept_shortfall or horizon.terms.uses_all_technicians or horizon.day[0].terms.pipes
    for turn in range(totals.changed):
        may_gain = may_gain or bookings.visit[bookings.changed[turn]].long_gaps > 0
    if status.thorough or may_gain or cost == NEVER:
        return NEVER
    cost += totals.routes_cost + totals.dates_cost - status.kept_cost
    return int(tolerated - cost - status.excess_price * excess)


@inline
def _set_noise(bookings: Bookings, is_stuck: bool) -> None:
    status = bookings.status
    is_noisy = uniform(status) < (_NOISE_IF_SHORT if is_stuck else _NOISE)
    bookings.totals.noise = status.drive * _MUCH_NOISE ** uniform(status) if is_noisy else 0.0


@entry
def step(
    horizon: Horizon, bookings: Bookings, action: int, tasks: Records, count: int, planned: int, progress: float
) -> None:
    """Does the action for the first `count` tasks, or anneals for `count` iterations, as `anneal` does for a day.

    To fill is to try each task, and to keep what serves more. After one has failed, its like are passed over.
    """
    status, totals = bookings.status, bookings.totals
    status.blink = _BLINK if action == ANNEAL else 0.0
    status.favours_idle = horizon.terms.uses_all_technicians
    failed = NONE
    for turn in range(1 if action == ADOPT else count):
        if action == FILL and tasks[turn].first == failed:
            continue
        lot, tolerated, totals.noise, totals.loosens = 0.0, 0.0, 0.0, True
        if action == ADOPT:
            _adopt(horizon, bookings, tasks, count)
        elif action == FILL:
            _queue_missing(horizon, bookings, tasks[turn])
        else:
            temperature, tolerated = begin_iteration(status, horizon.terms.owed, planned, progress)
            lot, totals.loosens, date = uniform(status), status.thorough, _draw_date(horizon, bookings)
            _set_noise(bookings, status.kept_shortfall > 0 or status.thorough)
            if uniform(status) < _RECONNECT:
                _reconnect(horizon, bookings, date, temperature)
            else:
                ruin(horizon, bookings, date, lot)
        cost, excess = NEVER, 0
        if close_ruins(horizon, bookings, lot):
            affordable = _affordable(horizon, bookings, tolerated)
            if recreate(horizon, bookings, affordable if action == ANNEAL else NEVER):
                cost, excess = settle_candidate(horizon, bookings)
        worse = cost - status.kept_cost + status.excess_price * (excess - status.kept_excess)
        is_as_good = action == ANNEAL and totals.shortfall == status.kept_shortfall and worse <= tolerated
        if cost != NEVER and (totals.shortfall < status.kept_shortfall or is_as_good):
            keep_candidate(horizon, bookings, cost, excess)
        else:
            undo_candidate(horizon, bookings)
            failed = tasks[turn].first if action == FILL else NONE

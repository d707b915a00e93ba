"""The calls that Python makes into the search of a programme."""

from solver.periodic.adoption import adopt_routes
from solver.periodic.journal import (
    keep_candidate,
    routes_change,
    settle_candidate,
    undo_candidate,
)
from solver.periodic.layout import OWN, Bookings, Horizon
from solver.periodic.levelling import move_route, would_level
from solver.periodic.overloads import draw_date, surcharge
from solver.periodic.placing import ANY_PRICE, routes_price
from solver.periodic.recreate import recreate
from solver.periodic.removal import close_ruins, empty_periods
from solver.periodic.ruin import retry, ruin
from solver.search.annealing import begin_iteration
from solver.search.jit import entry, inline, kernel
from solver.search.layout import NEVER, NONE, Day, Records, Search
from solver.search.random_numbers import uniform

# What `step` does. One entry for all takes a third of the time to compile.
ADOPT, FILL, ANNEAL, LEVEL = range(4)
# Chances: of passing over a position, and of noisy prices while visits are missing.
_BLINK, _NOISE = 0.01, 0.3
# In typical drives. It must be able to outweigh a route of its own.
_MOST_NOISE = 20


@entry
def find_servable(day: Day, search: Search, fits: Records) -> None:
    """Says of each visit whether it has a place in the empty routes."""
    search.status.thorough = True
    for visit in range(len(fits)):
        fits[visit] = routes_price(day, search, visit, ANY_PRICE) != NEVER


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
def _perturb(horizon: Horizon, bookings: Bookings, lot: float) -> None:
    status, totals = bookings.status, bookings.totals
    is_noisy = (status.kept_shortfall > 0 or status.thorough) and uniform(status) < _NOISE
    totals.noise = status.drive * _MOST_NOISE ** uniform(status) if is_noisy else 0.0
    totals.loosens = status.thorough
    date, seeks_excess = draw_date(horizon, bookings)
    ruin(horizon, bookings, date, seeks_excess, lot)


@kernel
def _is_kept(horizon: Horizon, bookings: Bookings, lot: float, tolerated: float, anneals: bool) -> bool:
    """Finishes the candidate, and keeps it if it serves more or, while it `anneals`, as much at a tolerated cost."""
    status, totals, cost, excess = bookings.status, bookings.totals, NEVER, 0
    if close_ruins(horizon, bookings, lot):
        affordable = _affordable(horizon, bookings, tolerated)
        if recreate(horizon, bookings, affordable if anneals else NEVER):
            cost, excess = settle_candidate(horizon, bookings)
    worse = cost - status.kept_cost + status.excess_price * (excess - status.kept_excess)
    is_as_good = anneals and totals.shortfall == status.kept_shortfall and worse <= tolerated
    if cost != NEVER and (totals.shortfall < status.kept_shortfall or is_as_good):
        keep_candidate(horizon, bookings, cost, excess)
        return True
    undo_candidate(horizon, bookings)
    return False


@inline
def _fill(horizon: Horizon, bookings: Bookings, tasks: Records, count: int) -> None:
    """Tries each task, and keeps what serves more. After one has failed, its like are passed over."""
    failed = NONE
    for turn in range(count):
        task = tasks[turn]
        if task.first == failed:
            continue
        if bookings.requirement[task.first].kind == OWN:
            empty_periods(horizon, bookings, task.visit, task.first, task.last)
        else:
            retry(horizon, bookings, task.first, 0.0)
        failed = NONE if _is_kept(horizon, bookings, 0.0, 0.0, False) else task.first


@inline
def _anneal(horizon: Horizon, bookings: Bookings, iterations: int, planned: int, least_progress: float) -> None:
    status = bookings.status
    status.blink = _BLINK
    for _ in range(iterations):
        tolerated = begin_iteration(status, horizon.terms.owed, planned, least_progress)[1]
        lot, usual_price = uniform(status), status.excess_price
        status.excess_price *= surcharge(bookings)
        _perturb(horizon, bookings, lot)
        _is_kept(horizon, bookings, lot, tolerated, True)
        status.excess_price = usual_price


@inline
def _level(horizon: Horizon, bookings: Bookings, tasks: Records, count: int) -> None:
    """Offers each route to the dates of the tasks, in their order. It goes to the first at which it costs no more."""
    status, technicians = bookings.status, horizon.day[0].terms.technicians
    for route in range(horizon.terms.dates * technicians):
        source = route // technicians, route % technicians
        for turn in range(count * technicians):
            target = int(tasks[turn // technicians].date), turn % technicians
            if not would_level(horizon, bookings, source, target):
                continue
            if not move_route(horizon, bookings, source, target):
                undo_candidate(horizon, bookings)
                continue
            # At an equal cost, the more level schedule is the better.
            status.best_cost += 1
            if not _is_kept(horizon, bookings, 0.0, 0.0, True):
                status.best_cost -= 1


@entry
def step(
    horizon: Horizon, bookings: Bookings, action: int, tasks: Records, count: int, planned: int, progress: float
) -> None:
    """Does the action for the first `count` tasks, or anneals for `count` iterations, as `anneal` does for a day."""
    status, totals = bookings.status, bookings.totals
    status.blink, status.favours_idle = 0.0, horizon.terms.uses_all_technicians
    totals.noise, totals.loosens = 0.0, True
    if action == ADOPT:
        adopt_routes(horizon, bookings, tasks, count)
        _is_kept(horizon, bookings, 0.0, 0.0, False)
    elif action == FILL:
        _fill(horizon, bookings, tasks, count)
    elif action == LEVEL:
        _level(horizon, bookings, tasks, count)
    else:
        _anneal(horizon, bookings, count, planned, progress)

"""The outer loop: perturb the kept solution, repair it, and accept the candidate by simulated annealing."""

import math

from solver.model.units import COST_PER_TICK, NO_ROAD
from solver.search.jit import entry, inline
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import measure
from solver.search.random_numbers import below, uniform
from solver.search.recreate import recreate, sort_queue
from solver.search.repair import assign_idle, force_in, some_unserved
from solver.search.rows import keep, undo
from solver.search.ruin import ruin
from solver.search.segment_moves import reconnect

# Chances: of passing over a position, of a segment move, and of a ruin around an unserved visit.
_BLINK, _RECONNECT, _MAKE_ROOM = 0.01, 0.2, 0.3
# The chance of forcing visits in while some are unserved. Otherwise it is rare, and rarer on a larger day.
_FORCE, _FORCE_ANYWAY = 0.1, 0.3
# The price of excess moves to where this share of the kept solutions has none. The first cooling roams, and any
# later ones stay closer to the limits. A smaller day cools in fewer iterations, so its steps are larger.
_WITHIN_AT_FIRST, _WITHIN_LATER, _PRICE_STEP = 0.25, 0.85, 1.5
_LOWEST_PRICE, _HIGHEST_PRICE = 0.02 * COST_PER_TICK, 1e6 * COST_PER_TICK


@inline
def _idle(day: Day, shortfall: int) -> int:
    return int(shortfall % (day.terms.technicians + 1))


@inline
def _perturb(day: Day, search: Search, temperature: float) -> bool:
    """Whether there is a candidate to weigh."""
    status, seed, second_seed = search.status, NONE, NONE
    has_unserved = status.kept_shortfall > day.terms.technicians
    if uniform(status) < _RECONNECT:
        # A move stands alone, or may cost more because a ruin at its seams follows.
        stands_alone = uniform(status) < 0.5
        allowance = temperature if stands_alone else 2 * uniform(status) * status.drive
        seed, second_seed = reconnect(day, search, int(allowance / COST_PER_TICK))
        if seed != NONE and stands_alone:
            return True
    elif has_unserved and uniform(status) < _MAKE_ROOM:
        seed = some_unserved(day, search)
        # The route that could make room for it need not be near.
        second_seed = below(status, day.terms.visits) if uniform(status) < 0.5 else NONE
    ruin(day, search, below(status, day.terms.visits) if seed == NONE else seed, second_seed)
    status.favours_idle = _idle(day, measure(day, search)[0]) > 0 and uniform(status) < 0.5
    sort_queue(day, search)
    if status.queued and uniform(status) < (_FORCE if has_unserved else _FORCE_ANYWAY / day.terms.visits):
        force_in(day, search)
    return recreate(day, search, status.kept_shortfall)


@inline
def _price_excess(day: Day, search: Search, within_limits: float) -> None:
    """Once all is served, routes may run over their limit at a price, to get from one full plan to another."""
    status = search.status
    if day.terms.timed or status.kept_shortfall:
        status.slack = 0
        return
    status.slack = NO_ROAD
    step = min(max(_PRICE_STEP / day.terms.visits, 0.002), 0.2)
    factor = 1 + step * (within_limits if status.kept_excess else within_limits - 1)
    status.excess_price = min(max(status.excess_price * factor, _LOWEST_PRICE), _HIGHEST_PRICE)


@entry
def anneal(day: Day, search: Search, iterations: int, planned: int, least_progress: float) -> None:
    """Cools over `planned` iterations in all, or faster if the clock has brought `least_progress` further."""
    status = search.status
    status.thorough, status.blink = False, _BLINK
    for _ in range(iterations):
        progress = max(status.iteration / planned, least_progress)
        temperature = status.hot * (status.cold / status.hot) ** (progress * status.rounds % 1)
        status.iteration += 1
        status.queued = 0
        _price_excess(day, search, _WITHIN_AT_FIRST if progress * status.rounds < 1 else _WITHIN_LATER)
        shortfall, cost, excess = NEVER, 0, 0
        if _perturb(day, search, temperature):
            shortfall, cost, excess = measure(day, search)
            if _idle(day, shortfall) and shortfall <= status.kept_shortfall + day.terms.technicians:
                assign_idle(day, search)
                shortfall, cost, excess = measure(day, search)
        worse = cost - status.kept_cost + status.excess_price * (excess - status.kept_excess)
        tolerated = -temperature * math.log(1 - uniform(status))
        if shortfall < status.kept_shortfall or (shortfall == status.kept_shortfall and worse <= tolerated):
            keep(day, search, shortfall, cost, excess)
        else:
            undo(day, search)

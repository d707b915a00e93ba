"""The outer loop: perturb the kept solution, repair it, and accept the candidate by simulated annealing."""

import math

from solver.search.chance import below, uniform
from solver.search.jit import entry, inline
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import measure
from solver.search.recreate import recreate, sort_queue
from solver.search.rescue import employ_idle, force_in, some_unserved
from solver.search.rows import keep, undo
from solver.search.ruin import ruin
from solver.search.segments import reconnect
from solver.units import COST_PER_TICK, NO_ROAD

# Chances: of passing over a position, of a segment move, and of a ruin around an unserved visit.
_BLINK, _RECONNECT, _MAKE_ROOM = 0.01, 0.2, 0.3
# The chance of forcing visits in while some are unserved. Otherwise it is rare, and rarer on a larger day.
_FORCE, _FORCE_ANYWAY = 0.1, 0.3
# The price of overtime moves to where this share of the kept solutions has none. The first cooling roams, and any
# later ones stay closer to the limits. A smaller day cools in fewer iterations, so its steps are larger.
_WITHIN_AT_FIRST, _WITHIN_LATER, _PRICE_STEP = 0.25, 0.85, 1.5
_LOWEST_PRICE, _HIGHEST_PRICE = 0.02 * COST_PER_TICK, 1e6 * COST_PER_TICK


@inline
def _idle(day: Day, shortfall: int) -> int:
    return int(shortfall % (day.terms.crew + 1))


@inline
def _perturb(day: Day, search: Search, temperature: float) -> bool:
    """Whether there is a candidate to weigh."""
    tally, seed, second_seed = search.tally, NONE, NONE
    has_unserved = tally.kept_shortfall > day.terms.crew
    if uniform(tally) < _RECONNECT:
        # A move stands alone, or may cost more because a ruin at its seams follows.
        stands_alone = uniform(tally) < 0.5
        allowance = temperature if stands_alone else 2 * uniform(tally) * tally.drive
        seed, second_seed = reconnect(day, search, int(allowance / COST_PER_TICK))
        if seed != NONE and stands_alone:
            return True
    elif has_unserved and uniform(tally) < _MAKE_ROOM:
        seed = some_unserved(day, search)
        # The route that could make room for it need not be near.
        second_seed = below(tally, day.terms.visits) if uniform(tally) < 0.5 else NONE
    ruin(day, search, below(tally, day.terms.visits) if seed == NONE else seed, second_seed)
    tally.keen = _idle(day, measure(day, search)[0]) > 0 and uniform(tally) < 0.5
    sort_queue(day, search)
    if tally.queued and uniform(tally) < (_FORCE if has_unserved else _FORCE_ANYWAY / day.terms.visits):
        force_in(day, search)
    return recreate(day, search, tally.kept_shortfall)


@inline
def _price_overtime(day: Day, search: Search, within_limits: float) -> None:
    """Once all is served, routes may run over their limit at a price, to get from one full plan to another."""
    tally = search.tally
    if day.terms.timed or tally.kept_shortfall:
        tally.slack = 0
        return
    tally.slack = NO_ROAD
    step = min(max(_PRICE_STEP / day.terms.visits, 0.002), 0.2)
    factor = 1 + step * (within_limits if tally.kept_overtime else within_limits - 1)
    tally.overtime_price = min(max(tally.overtime_price * factor, _LOWEST_PRICE), _HIGHEST_PRICE)


@entry
def anneal(day: Day, search: Search, iterations: int, planned: int, least_progress: float) -> None:
    """Cools over `planned` iterations in all, or faster if the clock has brought `least_progress` further."""
    tally = search.tally
    tally.thorough, tally.blink = False, _BLINK
    for _ in range(iterations):
        progress = max(tally.iteration / planned, least_progress)
        temperature = tally.hot * (tally.cold / tally.hot) ** (progress * tally.rounds % 1)
        tally.iteration += 1
        tally.queued = 0
        _price_overtime(day, search, _WITHIN_AT_FIRST if progress * tally.rounds < 1 else _WITHIN_LATER)
        shortfall, cost, overtime = NEVER, 0, 0
        if _perturb(day, search, temperature):
            shortfall, cost, overtime = measure(day, search)
            if _idle(day, shortfall) and shortfall <= tally.kept_shortfall + day.terms.crew:
                employ_idle(day, search)
                shortfall, cost, overtime = measure(day, search)
        worse = cost - tally.kept_cost + tally.overtime_price * (overtime - tally.kept_overtime)
        tolerated = -temperature * math.log(1 - uniform(tally))
        if shortfall < tally.kept_shortfall or (shortfall == tally.kept_shortfall and worse <= tolerated):
            keep(day, search, shortfall, cost, overtime)
        else:
            undo(day, search)

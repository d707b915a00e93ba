"""The outer loop: perturb the kept solution, repair it, and accept the candidate by simulated annealing."""

import math

from solver.search import knobs as K
from solver.search.chance import below, uniform
from solver.search.jit import entry, inline
from solver.search.layout import BEST, NEVER, NONE, Day, Search
from solver.search.pricing import measure
from solver.search.recreate import recreate, sort_queue
from solver.search.rescue import employ_idle, force_in, some_unserved
from solver.search.rows import keep, take_down, undo
from solver.search.ruin import ruin
from solver.search.segments import reconnect
from solver.units import COST_PER_TICK, NO_ROAD


@inline
def _perturb(day: Day, search: Search, temperature: float) -> bool:
    """Whether there is a candidate to weigh."""
    tally = search.tally
    seed, second_seed, removals = NONE, NONE, K.get(search, K.REMOVALS)
    has_unserved = tally.kept_shortfall > day.terms.crew
    if uniform(tally) < K.get(search, K.RECONNECT):
        repair = uniform(tally) < K.get(search, K.SEAM)
        allowance = K.get(search, K.ALLOW) * tally.scale * 2 * uniform(tally) if repair else temperature
        seed, second_seed = reconnect(day, search, int(allowance / COST_PER_TICK))
        if seed != NONE and not repair:
            return True
    elif has_unserved and uniform(tally) < 0.3:
        seed = some_unserved(day, search)
        # The route that could make room for it need not be near.
        second_seed = below(tally, day.terms.visits) if uniform(tally) < 0.5 else NONE
    if seed == NONE:
        seed = below(tally, day.terms.visits)
    ruin(day, search, seed, second_seed, removals)
    shortfall = measure(day, search)[0]
    sort_queue(day, search)
    if tally.queued and uniform(tally) < (0.1 if has_unserved else 0.2 / day.terms.visits):
        force_in(day, search)
    tally.keen = shortfall % (day.terms.crew + 1) > 0 and uniform(tally) < K.get(search, K.KEEN)
    return recreate(day, search, tally.kept_shortfall)


@inline
def _price_overtime(day: Day, search: Search) -> None:
    """Once all is served, routes may run over their limit at a price that keeps the search near the limit."""
    tally = search.tally
    if day.terms.timed or tally.kept_shortfall or K.get(search, K.SOFT) == 0:
        tally.slack = 0
        return
    tally.slack = NO_ROAD
    share = K.get(search, K.FEASIBLE)
    step = K.get(search, K.SOFT) * 0.01
    factor = 1 + step * share if tally.kept_overtime else 1 - step * (1 - share)
    tally.overtime_price = min(max(tally.overtime_price * factor, 0.02 * COST_PER_TICK), 1e6 * COST_PER_TICK)


@entry
def anneal(day: Day, search: Search, iterations: int, planned: int, least_progress: float) -> None:
    """Cools over `planned` iterations in all, or faster if the clock has brought `least_progress` further."""
    tally = search.tally
    tally.thorough, tally.blink = False, K.get(search, K.BLINK)
    hot, cold = K.get(search, K.HOT), K.get(search, K.COLD)
    for _ in range(iterations):
        progress = max(tally.iteration / planned, least_progress)
        temperature = tally.scale * hot * (cold / hot) ** progress
        tally.iteration += 1
        tally.queued = 0
        _price_overtime(day, search)
        shortfall, cost, overtime = NEVER, 0, 0
        if _perturb(day, search, temperature):
            shortfall, cost, overtime = measure(day, search)
            if 0 < shortfall % (day.terms.crew + 1) and shortfall <= tally.kept_shortfall + day.terms.crew:
                employ_idle(day, search)
                shortfall, cost, overtime = measure(day, search)
        worse = cost - tally.kept_cost + tally.overtime_price * (overtime - tally.kept_overtime)
        tolerated = -temperature * math.log(1 - uniform(tally))
        if shortfall < tally.kept_shortfall or (shortfall == tally.kept_shortfall and worse <= tolerated):
            keep(day, search, shortfall, cost, overtime)
        else:
            undo(day, search)

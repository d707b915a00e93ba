"""The outer loop: perturb the kept solution, repair it, and accept the candidate by simulated annealing."""

import math

from solver.model.units import COST_PER_TICK
from solver.search.directions import redirect_touched
from solver.search.excess import price_excess
from solver.search.jit import entry, inline
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.search.links import loosen_around
from solver.search.pricing import measure
from solver.search.propagation import propagate
from solver.search.random_numbers import uniform
from solver.search.recreate import recreate, sort_queue
from solver.search.repair import assign_idle, force_in
from solver.search.rows import keep, undo
from solver.search.ruin import ruin
from solver.search.seeds import draw_seed, some_unserved, some_visit
from solver.search.segment_moves import reconnect
from solver.search.settling import is_settled

# Chances: of passing over a position, of a segment move, and of a ruin around an unserved visit.
_BLINK, _RECONNECT, _MAKE_ROOM = 0.01, 0.15, 0.3
# The chance of forcing visits in while some are unserved. Otherwise it is rare, and rarer on a larger day.
_FORCE, _FORCE_ANYWAY = 0.1, 0.3
# So many iterations are thorough in as many as there are visits. At most every other one is.
_THOROUGH = 2
# While the fleet is short, one step may give up this many of the visits that matter least, at a price.
_MOST_GIVEN_UP = 2
# The chance that the pipes which a ruin leaves are given their best directions before the others come back.
_REDIRECT_RUINED = 0.5
# On a day of pipes, new directions may still save a candidate this many typical drives.
_SAVED_BY_TURNING = 3


@inline
def _idle(day: Day, shortfall: int) -> int:
    return int(shortfall % (day.terms.technicians + 1))


@inline
def _most_shortfall(day: Day, search: Search) -> int:
    """What a candidate may have. A fleet that is full gets to a better plan only by way of a worse one."""
    status = search.status
    is_short = status.allows_excess and status.best_shortfall > status.least_shortfall + day.terms.technicians
    return int(status.kept_shortfall + (_MOST_GIVEN_UP * day.terms.least_penalty if is_short else 0))


@inline
def _worse(search: Search, cost: int, excess: int) -> float:
    status = search.status
    return float(cost - status.kept_cost + status.excess_price * (excess - status.kept_excess))


@inline
def _lets_links_move(day: Day, search: Search, seed: int) -> bool:
    """False if the changed routes have no timetable."""
    if not day.terms.links:
        return True
    loosen_around(day, search, seed)
    return propagate(day, search)


@inline
def _perturb(day: Day, search: Search, temperature: float, tolerated: float) -> bool:
    """Whether there is a candidate to weigh. One that is sure to cost more than is tolerated is not finished."""
    status, seed, second_seed = search.status, NONE, NONE
    is_short = status.kept_shortfall > day.terms.technicians and not status.slack
    if uniform(status) < _RECONNECT:
        # A move stands alone, or may cost more because a ruin at its seams follows.
        stands_alone = uniform(status) < 0.5
        allowance = temperature if stands_alone else 2 * uniform(status) * status.drive
        seed, second_seed = reconnect(day, search, int(allowance / COST_PER_TICK))
        if seed != NONE and stands_alone:
            return _lets_links_move(day, search, seed)
    elif is_short and uniform(status) < _MAKE_ROOM:
        seed = some_unserved(day, search)
        # The route that could make room for it need not be near.
        second_seed = some_visit(day, search) if uniform(status) < 0.5 else NONE
    seed = draw_seed(day, search) if seed == NONE else seed
    ruin(day, search, seed, second_seed, is_short)
    if not _lets_links_move(day, search, seed):
        return False
    if day.terms.pipes and not day.terms.links and uniform(status) < _REDIRECT_RUINED:
        redirect_touched(day, search)
    shortfall, cost, excess = measure(day, search)
    status.favours_idle = _idle(day, shortfall) > 0 and uniform(status) < 0.5
    sort_queue(day, search, is_short)
    is_bounded = not (status.thorough or is_short or _idle(day, status.kept_shortfall) or shortfall == NEVER)
    if status.queued and uniform(status) < (_FORCE if is_short else _FORCE_ANYWAY / day.terms.visits):
        force_in(day, search)
        is_bounded = False
    hoped_for = _SAVED_BY_TURNING * day.terms.pipes * status.drive
    affordable = int(tolerated + hoped_for - _worse(search, cost, excess)) if is_bounded else NEVER
    return recreate(day, search, _most_shortfall(day, search) - (0 if is_short else status.kept_shortfall), affordable)


@inline
def _accepts(day: Day, search: Search, shortfall: int, worse: float, tolerated: float) -> bool:
    more = shortfall - search.status.kept_shortfall
    if more < 0:
        return True
    if shortfall > _most_shortfall(day, search) or more % day.terms.least_penalty:
        return False
    return bool(worse + search.status.unserved_price * (more // day.terms.least_penalty) <= tolerated)


@inline
def begin_iteration(status: Record, visits: int, planned: int, least_progress: float) -> tuple[float, float]:
    """Cools, and prices excess. Gives the temperature, and how much worse this iteration's candidate may be."""
    cooled = max(status.iteration / planned, least_progress) * status.rounds % 1
    temperature = status.hot * (status.cold / status.hot) ** cooled
    tolerated = -temperature * math.log(1 - uniform(status))
    status.iteration += 1
    status.queued, status.thorough = 0, uniform(status) * max(visits, 2 * _THOROUGH) < _THOROUGH
    price_excess(status, cooled)
    return temperature, tolerated


@entry
def anneal(day: Day, search: Search, iterations: int, planned: int, least_progress: float) -> None:
    """Cools over `planned` iterations in all, or faster if the clock has brought `least_progress` further."""
    status = search.status
    status.blink = _BLINK
    for _ in range(iterations):
        temperature, tolerated = begin_iteration(status, day.terms.visits, planned, least_progress)
        shortfall, cost, excess = NEVER, 0, 0
        if _perturb(day, search, temperature, tolerated) and is_settled(day, search):
            redirect_touched(day, search)
            shortfall, cost, excess = measure(day, search)
            if _idle(day, shortfall) and shortfall <= status.kept_shortfall + day.terms.technicians:
                shortfall, cost, excess = measure(day, search) if assign_idle(day, search) else (NEVER, 0, 0)
        if _accepts(day, search, shortfall, _worse(search, cost, excess), tolerated):
            keep(day, search, shortfall, cost, excess)
        else:
            undo(day, search)

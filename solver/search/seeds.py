"""Draws the visit around which a ruin is made."""

from solver.search.jit import inline
from solver.search.layout import NONE, Day, Search
from solver.search.random_numbers import below, uniform
from solver.search.rows import visit_after

# The chance that a seed is near the last one, whose drives are still in the processor's cache.
_STAY = 0.8
# Wells decide where a route goes, so the first well of this many draws is the seed.
_DRAWS = 3
_MOST_FROZEN_DRAWS = 100
# The chance that a re-plan turns to a route that events have disturbed. The others were searched before.
_DISTURBED = 0.7


@inline
def some_visit(day: Day, search: Search) -> int:
    visit = below(search.status, day.terms.visits)
    for _ in range(_MOST_FROZEN_DRAWS):
        if not search.placement[visit].frozen:
            break
        visit = below(search.status, day.terms.visits)
    return visit


@inline
def some_unserved(day: Day, search: Search) -> int:
    offset = below(search.status, day.terms.visits)
    for step in range(day.terms.visits):
        visit = visit_after(day, offset, step)
        if search.placement[visit].route == NONE and not search.placement[visit].frozen:
            return int(visit)
    return NONE


@inline
def _new_focus(day: Day, search: Search) -> int:
    draws = day.terms.visits if search.status.has_disturbed and uniform(search.status) < _DISTURBED else 0
    visit = some_visit(day, search)
    for _ in range(draws):
        if search.placement[visit].disturbed:
            break
        visit = some_visit(day, search)
    return visit


@inline
def draw_seed(day: Day, search: Search) -> int:
    status = search.status
    if uniform(status) >= _STAY or search.placement[status.focus].frozen:
        status.focus = _new_focus(day, search)
    seed = int(status.focus)
    for _ in range(_DRAWS):
        other = day.near[status.focus, below(status, day.terms.neighbours)]
        if not search.placement[other].frozen:
            seed = other
            if day.node[seed].back != NONE:
                break
    return seed

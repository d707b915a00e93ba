"""Inserts the waiting visits one by one, each where it costs least."""

from solver.model.units import COST_PER_TICK
from solver.search.insertion import insert_alone
from solver.search.jit import inline
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.linked_insertion import insert_linked
from solver.search.links import lead_of, weight_of
from solver.search.random_numbers import below, uniform
from solver.search.rows import next_stamp

# The chance that the wells go first. Their detours lay out a route, and other visits fill it up.
WELLS_FIRST = 0.7
# The chance that a prerequisite does not go first for the sake of what follows it, which may fit nowhere.
_BY_OWN_PENALTY = 0.3


@inline
def sort_queue(day: Day, search: Search, is_short: bool) -> None:
    """Higher priorities first, and within each one of several orders, drawn by lot."""
    status, queue = search.status, search.queue
    draw, wells_first = uniform(status), uniform(status) < WELLS_FIRST
    by_own_penalty = day.terms.links > 0 and uniform(status) < _BY_OWN_PENALTY
    for turn in range(status.queued):
        visit = queue[turn].visit
        node = day.node[visit]
        order = below(status, 1024)
        if wells_first and node.back != NONE:
            order -= 2**50
        if draw < 0.2:
            order -= 1024 * node.remoteness
        elif draw < 0.3:
            order += 1024 * node.remoteness
        elif draw < 0.45:
            order -= 1024 * (node.samples + (node.back != NONE))
        elif draw > 0.6 and is_short:
            # More visits are served if the quick ones go first.
            order += 1024 * node.service
        elif draw < 0.6 and day.terms.timed:
            order += 1024 * (node.closes - node.opens)
        place, penalty = turn, day.node[lead_of(day, visit)].penalty if by_own_penalty else weight_of(day, visit)
        while place and (-penalty, order) < (-queue[place - 1].penalty, queue[place - 1].order):
            queue[place] = queue[place - 1]
            place -= 1
        queue[place].visit, queue[place].penalty, queue[place].order = visit, penalty, order


@inline
def _insert_within(day: Day, search: Search, visit: int, only: int, affordable: int) -> int:
    """Puts the visit where it costs least. Gives that cost less its service, or NEVER if that is not `affordable`.

    `only` names the one route to try, or NONE.
    """
    if day.terms.links:
        return insert_linked(day, search, visit, only, affordable)
    return insert_alone(day, search, visit, only, affordable)


@inline
def insert(day: Day, search: Search, visit: int, only: int) -> bool:
    return _insert_within(day, search, visit, only, NEVER) != NEVER


@inline
def recreate(day: Day, search: Search, tolerated: int, affordable: int) -> bool:
    """Gives up once the penalties of the visits with no place pass `tolerated`, or the costs must pass `affordable`."""
    stamp = next_stamp(search)
    for turn in range(search.status.queued):
        affordable -= COST_PER_TICK * day.node[search.queue[turn].visit].service
    for turn in range(search.status.queued):
        visit = search.queue[turn].visit
        lead = lead_of(day, visit)
        if search.placement[visit].route != NONE or (day.terms.links and search.placement[lead].placed == stamp):
            continue
        spent = _insert_within(day, search, visit, NONE, affordable)
        if spent == NEVER:
            tolerated -= day.node[lead].penalty
            # The rest of its crew would fare no better.
            search.placement[lead].placed = stamp
        else:
            affordable -= spent
        if tolerated < 0:
            return False
    return True

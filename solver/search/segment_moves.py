"""Moves of whole segments, which ruin and recreate cannot make: 2-opt, the swap of two segments, tail exchange.

Each joins a visit to one of its nearest. Only the changed drives are priced before a move is drafted.
"""

from typing import NamedTuple

from solver.model.units import COST_PER_TICK
from solver.search.directions import redirect
from solver.search.jit import inline, kernel
from solver.search.keys import repair_keys
from solver.search.labs import repair_labs
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import evaluate, is_feasible
from solver.search.random_numbers import below, uniform
from solver.search.rows import adopt, begin, draft, extend, extend_reversed, finish

_NEIGHBOURS = 10
# In one iteration: pairs of visits that are looked at, and moves that are priced in full.
_MOST_TRIES, _MOST_DRAFTS = 30, 2


class Cut(NamedTuple):
    """The drive out of a route's stop."""

    route: int
    gap: int


@inline
def _drive(day: Day, search: Search, route: int, position: int, other: int, other_position: int) -> int:
    return int(day.travel[search.stop[route, position].exit, search.stop[other, other_position].entry])


@inline
def _saved(search: Search, one: Cut, two: Cut) -> int:
    return int(search.stop[one.route, one.gap].leg + search.stop[two.route, two.gap].leg)


@inline
def _crossing_detour(day: Day, search: Search, one: Cut, two: Cut) -> int:
    """Each head goes on with the other's tail."""
    there = _drive(day, search, one.route, one.gap, two.route, two.gap + 1)
    return there + _drive(day, search, two.route, two.gap, one.route, one.gap + 1) - _saved(search, one, two)


@inline
def turning_detour(day: Day, search: Search, one: Cut, two: Cut) -> int:
    """Head meets head, and tail meets tail. A stop that is turned round is entered at its exit."""
    stops, others = search.stop[one.route], search.stop[two.route]
    heads = day.travel[stops[one.gap].exit, others[two.gap].exit]
    return int(heads + day.travel[stops[one.gap + 1].entry, others[two.gap + 1].entry] - _saved(search, one, two))


@inline
def draft_reversal(day: Day, search: Search, row: int, route: int, first: int, last: int) -> None:
    """Drives the stops between two gaps backwards."""
    begin(search, row, route, first + 1)
    extend_reversed(day, search, row, route, first + 1, last + 1)
    finish(search, row, route, last + 1)


@inline
def draft_swap(search: Search, row: int, route: int, first: int, middle: int, last: int) -> None:
    begin(search, row, route, first + 1)
    extend(search, row, route, middle + 1, last + 1)
    extend(search, row, route, first + 1, middle + 1)
    finish(search, row, route, last + 1)


@inline
def _draft_exchange(day: Day, search: Search, row: int, one: Cut, two: Cut, turning: bool, is_first: bool) -> None:
    """One of the two routes that come of an exchange. It keeps its own start and end."""
    end, other_end = search.route[one.route].size - 1, search.route[two.route].size - 1
    begin(search, row, one.route, one.gap + 1 if is_first or not turning else 1)
    if not turning:
        extend(search, row, two.route, two.gap + 1, other_end)
    elif is_first:
        extend_reversed(day, search, row, two.route, 1, two.gap + 1)
    else:
        extend_reversed(day, search, row, two.route, two.gap + 1, other_end)
        extend(search, row, one.route, one.gap + 1, end)
    finish(search, row, one.route, end)


@kernel
def complete_draft(day: Day, search: Search, row: int, technician: int) -> None:
    """Gives a row the key stops and the calls at labs that its visits need, and evaluates it."""
    repair_keys(day, search, row, technician)
    if day.terms.labs:
        repair_labs(day, search, row, technician, True)
    else:
        evaluate(day, search, row, technician)


@kernel
def drafted_change(day: Day, search: Search, row: int, technician: int) -> int:
    """What the draft would add to the cost as this technician's route. NEVER // 2 if it breaks a rule."""
    complete_draft(day, search, row, technician)
    if day.terms.pipes:
        redirect(day, search, row, technician)
    old, new = search.route[technician], search.route[row]
    if not is_feasible(search, row):
        return NEVER // 2
    return int(new.cost - old.cost + int(search.status.excess_price * (new.excess - old.excess)))


@inline
def _third_cut(day: Day, search: Search, one: Cut, two: Cut) -> tuple[int, int]:
    """The cheapest gap with which a route's two cuts make a swap of segments, and the swap's detour."""
    route, stops = one.route, search.stop[one.route]
    opened = _drive(day, search, route, one.gap, route, two.gap + 1) - _saved(search, one, two)
    leave, enter = day.travel[stops[two.gap].exit], day.inbound[stops[one.gap + 1].entry]
    least, best = NEVER, NONE
    for gap in range(search.route[route].size - 1):
        # The three cuts must follow each other round the route: one, two, the third.
        if (one.gap < two.gap) + (two.gap < gap) + (gap < one.gap) == 2:
            detour = leave[stops[gap + 1].entry] + enter[stops[gap].exit] - stops[gap].leg
            if detour < least:
                least, best = detour, gap
    return best, opened + least


@inline
def _draft_within(day: Day, search: Search, one: Cut, two: Cut, turning: bool, allowance: int) -> bool:
    row, low, high = draft(day, 0), min(one.gap, two.gap), max(one.gap, two.gap)
    if low == high:
        return False
    if turning:
        if high - low < 2 or turning_detour(day, search, Cut(one.route, low), Cut(one.route, high)) >= allowance:
            return False
        draft_reversal(day, search, row, one.route, low, high)
        return True
    if _drive(day, search, one.route, one.gap, two.route, two.gap + 1) >= search.stop[one.route, one.gap].leg:
        return False
    third, detour = _third_cut(day, search, one, two)
    first, last = min(low, third), max(high, third)
    middle = low + high + third - first - last
    # Short segments are moved well enough by ruin and recreate.
    if detour >= allowance or min(middle - first, last - middle) < 3:
        return False
    draft_swap(search, row, one.route, first, middle, last)
    return True


@inline
def _is_in_time(search: Search, one: Cut, two: Cut) -> bool:
    """Whether the one's head is done before the other's tail has to begin."""
    return bool(search.head[one.route, one.gap].ready <= search.tail[two.route, two.gap + 1].latest)


@inline
def _draft_between(day: Day, search: Search, one: Cut, two: Cut, turning: bool, allowance: int) -> bool:
    detour = turning_detour(day, search, one, two) if turning else _crossing_detour(day, search, one, two)
    if detour >= allowance:
        return False
    if day.terms.timed and not turning and not (_is_in_time(search, one, two) and _is_in_time(search, two, one)):
        return False
    _draft_exchange(day, search, draft(day, 0), one, two, turning, True)
    _draft_exchange(day, search, draft(day, 1), two, one, turning, False)
    return True


@inline
def _visit_beside(day: Day, search: Search, cut: Cut, side: int) -> int:
    node = search.stop[cut.route, cut.gap + side].node
    return int(node) if node < day.terms.visits else NONE


@inline
def reconnect(day: Day, search: Search, allowance: int) -> tuple[int, int]:
    """Makes one move that adds less than `allowance` ticks, if it finds one. Gives a visit at each seam, or NONE."""
    status, drafts = search.status, _MOST_DRAFTS
    for _ in range(_MOST_TRIES):
        visit = below(status, day.terms.visits)
        rank = 1 + int(uniform(status) ** 2 * _NEIGHBOURS)
        here, there = search.placement[visit], search.placement[day.near[visit, min(rank, day.terms.neighbours - 1)]]
        if here.route == NONE or there.route == NONE or here.frozen or there.frozen:
            continue
        draw = below(status, 4)
        turning, side = draw >= 2, draw & 1
        one = Cut(here.route, here.position - (side if turning else 0))
        two = Cut(there.route, there.position - (side if turning else 1))
        within = one.route == two.route
        if within:
            drafted = _draft_within(day, search, one, two, turning, allowance)
        else:
            drafted = _draft_between(day, search, one, two, turning, allowance)
        if not drafted:
            continue
        change = drafted_change(day, search, draft(day, 0), one.route)
        if not within and change < NEVER // 2:
            change += drafted_change(day, search, draft(day, 1), two.route)
        if change < COST_PER_TICK * allowance:
            seam = _visit_beside(day, search, one, 1 - (side if turning else 0))
            adopt(day, search, one.route, draft(day, 0))
            if not within:
                adopt(day, search, two.route, draft(day, 1))
            return visit, seam
        drafts -= 1
        if not drafts:
            break
    return NONE, NONE

"""Prices a place for the visit in hand, and remembers the best."""

from solver.model.units import COST_PER_TICK, NO_ROAD
from solver.search.excess import load_excess, overload_for
from solver.search.jit import inline, kernel
from solver.search.labs import add_calls_for
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import evaluate, growth_cost, handover_cost, is_feasible
from solver.search.rows import append, begin, draft, extend, finish
from solver.search.timing import begin_cost

# Outweighs any cost.
BONUS = 2**58
# The drafts: a route without a well's own key stops, and a route with the visit in it.
STRIPPED, TRIAL = 0, 1


@inline
def fixed_cost(day: Day, search: Search, visit: int, technician: int) -> int:
    """The part of the price that is the same all along a route. One that needs a visit to be mended gets it.

    It assumes that all waiting is saved, so that it is a bound. A trial puts that right.
    """
    route = search.route[technician]
    idle = search.status.favours_idle and day.technician[technician].must_work and not route.visits
    bonus = BONUS if idle or not is_feasible(search, technician) else 0
    load = route.load + day.node[visit].samples
    excess = load_excess(search.status, day.technician[technician], load) - route.load_excess
    return _known_change(day, search, visit, technician) + int(search.status.excess_price * excess) - bonus


@inline
def _known_change(day: Day, search: Search, visit: int, technician: int) -> int:
    route = search.route[technician]
    change = handover_cost(day, day.node[visit], technician)
    # On a timed day, the way home of someone who is out has all its costs in `wait_cost`.
    if not route.visits and (day.terms.timed or not day.technician[technician].underway):
        change += day.terms.per_technician
    return int(change - route.wait_cost if day.terms.timed else change)


@inline
def ceiling(day: Day, search: Search, technician: int, fixed: int) -> int:
    """A route whose path comes to this much breaks its limit, or cannot beat the offer."""
    status, route, limit = search.status, search.route[technician], day.technician[technician].limit
    affordable = status.offer_cost - fixed + int(status.excess_price * (route.excess - route.load_excess))
    beyond = affordable - COST_PER_TICK * (limit - route.work)
    if beyond <= 0:
        return int(route.work + affordable // COST_PER_TICK + 1)
    return int(min(limit + (min(status.slack, overload_for(status, beyond)) if status.slack else 0) + 1, NO_ROAD))


@inline
def least_cost(day: Day, search: Search, technician: int, fixed: int, path: int) -> int:
    """The price of a place, but for what its times cost."""
    added = COST_PER_TICK * (path - search.route[technician].work)
    return int(fixed + added + growth_cost(day, search, technician, path))


@inline
def needs_trial(day: Day, search: Search, visit: int, technician: int) -> bool:
    """Whether time segments leave more open than the break: a closure, a call at a lab, or a cost of time."""
    limits, route, node = day.technician[technician], search.route[technician], day.node[visit]
    if limits.in_full or route.wait_cost:
        return True
    return bool(route.priced or route.split or node.priced or node.split)


@inline
def own_begin_cost(day: Day, visit: int, begins: int) -> int:
    return begin_cost(day, visit, begins) if day.node[visit].priced else 0


@inline
def compose(day: Day, search: Search, row: int, visit: int, gaps: tuple[int, int, int]) -> int:
    """Drafts the row with the visit's pickup, the visit and its return in these gaps."""
    trial, node = draft(day, TRIAL), day.node[visit]
    pickup, gap, back = gaps
    begin(search, trial, row, pickup + 1)
    if node.pickup != NONE:
        append(search, trial, node.pickup, False)
    extend(search, trial, row, pickup + 1, gap + 1)
    append(search, trial, visit, search.status.reversed)
    extend(search, trial, row, gap + 1, back + 1)
    if node.back != NONE:
        append(search, trial, node.back, False)
    finish(search, trial, row, back + 1)
    return trial


@kernel
def trial_cost(
    day: Day, search: Search, row: int, visit: int, technician: int, gaps: tuple[int, int, int], least: int
) -> int:
    """Tries a place in full. Gives its price, of which `least_cost` was a bound, or NEVER if it breaks a rule."""
    trial = compose(day, search, row, visit, gaps)
    evaluate(day, search, trial, technician)
    old, new = search.route[technician], search.route[trial]
    work = new.work
    if not new.fits:
        affordable = (search.status.offer_cost - least) // COST_PER_TICK + 1
        if not (day.terms.labs and add_calls_for(day, search, trial, technician, visit, affordable)):
            return NEVER
        least += growth_cost(day, search, technician, new.work) - growth_cost(day, search, technician, work)
    counted = COST_PER_TICK * (work - old.work) + _known_change(day, search, visit, technician)
    return int(least + new.cost - old.cost - counted)


@kernel
def _is_listed(search: Search, visit: int, technician: int, gap: int) -> bool:
    for turn in range(search.status.barred):
        place = search.barred[turn]
        if (place.visit, place.route, place.gap, place.reversed) == (visit, technician, gap, search.status.reversed):
            return True
    return False


@inline
def is_barred(search: Search, visit: int, technician: int, gap: int) -> bool:
    """Whether the place has been tried, and left some linked route with no timetable."""
    return bool(search.status.barred and _is_listed(search, visit, technician, gap))


@inline
def offer(search: Search, technician: int, cost: int, gaps: tuple[int, int, int]) -> None:
    status = search.status
    status.offer_cost, status.offer_route, status.offer_reversed = cost, technician, status.reversed
    status.offer_pickup, status.offer_gap, status.offer_back = gaps

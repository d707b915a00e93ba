"""What a route costs, and what a whole solution does. Every move is priced here before it counts."""

from solver.model.units import COST_PER_TICK, NO_ROAD
from solver.search.ends import ends
from solver.search.excess import load_excess, work_excess
from solver.search.full_timing import cost_in_full, follow_samples
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.search.segments import keeps_hours, overload, read, time_segments
from solver.search.timing import cost_by_segments


@inline
def may_serve(day: Day, visit: Record, technician: int) -> bool:
    return bool((visit.bound == NONE or visit.bound == technician) and day.skilled[visit.skill_set, technician])


@inline
def handover_cost(day: Day, visit: Record, technician: int) -> int:
    return 0 if visit.planned == NONE or visit.planned == technician else int(day.terms.stability)


@inline
def removal_saving(day: Day, search: Search, row: int, position: int) -> int:
    """The driving that is saved by going straight from the stop before to the stop after."""
    before, after = search.stop[row, position - 1], search.stop[row, position + 1]
    return int(before.leg + search.stop[row, position].leg - day.travel[before.exit, after.entry])


@inline
def trace(day: Day, search: Search, row: int) -> None:
    """Fills in the row's ends and legs from its nodes, and its path."""
    stops, route = search.stop[row], search.route[row]
    place, path = day.node[stops[0].node].exit, 0
    stops[0].entry = stops[0].exit = place
    for position in range(1, route.size):
        stop = stops[position]
        node = day.node[stop.node]
        entry, way_out = ends(node, stop.reversed)
        leg = day.travel[place, entry]
        stops[position - 1].leg, stop.entry, stop.exit = leg, entry, way_out
        path += leg + node.service
        place = way_out
    stops[route.size - 1].leg = 0
    route.path = path


@kernel
def evaluate(day: Day, search: Search, row: int, technician: int) -> None:
    """Works out all else about a row from its nodes, whose key stops must be in order."""
    trace(day, search, row)
    route, limits = search.route[row], day.technician[technician]
    visits = load = penalty = handovers = 0
    allowed = True
    for position in range(1, route.size - 1):
        number = search.stop[row, position].node
        if number < day.terms.visits:
            visit = day.node[number]
            visits += 1
            load += visit.samples
            penalty += visit.penalty
            handovers += handover_cost(day, visit, technician)
            allowed &= may_serve(day, visit, technician)
    route.visits, route.load, route.penalty = visits, load, penalty
    # The way home cannot be avoided, so it breaks no rule.
    route.work = route.path if visits else limits.idle_work
    route.load_excess = load_excess(search.status, limits, load)
    route.excess = route.load_excess + work_excess(search.status, limits, route.work) if visits else 0
    route.fits = not visits or (allowed and route.path < NO_ROAD)
    route.cost = COST_PER_TICK * route.work + handovers + day.terms.per_technician if visits else limits.idle_cost
    if day.terms.timed:
        time_segments(day, search, row)
        route.end = search.head[row, route.size - 1].ready if visits else 0
        # All that the way home costs beside its work might be saved, as far as a bound can tell.
        route.wait_cost = 0 if visits else limits.idle_cost - COST_PER_TICK * route.work
        route.priced = route.split = 0
        if visits:
            cost = _time_cost(day, search, row, technician)
            route.fits = cost != NEVER
            route.cost += cost if route.fits else 0


@inline
def _time_cost(day: Day, search: Search, row: int, technician: int) -> int:
    route = search.route[row]
    priced = split = 0
    for position in range(1, route.size - 1 if day.terms.has_marked_visits else 0):
        node = day.node[search.stop[row, position].node]
        priced += node.priced
        split += node.split
    route.priced, route.split = priced, split
    limits = day.technician[technician]
    if not (route.fits and keeps_hours(read(search.head[row, route.size - 1]), limits, overload(limits, route.path))):
        return NEVER
    if split or limits.in_full or search.status.in_full:
        return cost_in_full(day, search, row, technician) if follow_samples(day, search, row, technician) else NEVER
    return cost_by_segments(day, search, row, technician)


@inline
def is_feasible(search: Search, row: int) -> bool:
    return bool(search.route[row].fits and (search.status.slack or not search.route[row].excess))


@inline
def _cube(limits: Record, work: int) -> float:
    return float((work + limits.past_work) * 1.0) ** 3 * float(limits.fair_scale)


@inline
def _fairness_cost(day: Day, cubes: float) -> int:
    return round(float(day.terms.fairness * max(0.0, cubes) ** (1 / 3)))


@kernel
def _fairness_growth(day: Day, search: Search, technician: int, work: int) -> int:
    limits, cubes = day.technician[technician], search.status.cubes
    grown = cubes + _cube(limits, work) - _cube(limits, search.route[technician].work)
    return _fairness_cost(day, grown) - _fairness_cost(day, cubes)


@inline
def growth_cost(day: Day, search: Search, technician: int, work: int) -> int:
    """What balance, fairness and excess add if the technician's route comes to this much work."""
    limits, status, route = day.technician[technician], search.status, search.route[technician]
    excess = work_excess(status, limits, work) + route.load_excess - route.excess
    cost = day.terms.balance * max(0, work + limits.past_work - status.longest) + int(status.excess_price * excess)
    return int(cost + _fairness_growth(day, search, technician, work) if day.terms.fairness else cost)


@inline
def note_growth(day: Day, search: Search, technician: int, work_before: int) -> None:
    """Keeps up the sums that `growth_cost` reads."""
    limits, status, work = day.technician[technician], search.status, search.route[technician].work
    status.longest = max(status.longest, work + limits.past_work)
    if day.terms.fairness:
        status.cubes += _cube(limits, work) - _cube(limits, work_before)


@inline
def measure(day: Day, search: Search) -> tuple[int, int, int]:
    """The candidate's shortfall (unserved visits, then idle technicians; NEVER if it breaks a rule), cost, excess."""
    shortfall, feasible, status = day.terms.penalty, True, search.status
    cost = excess = longest = 0
    for technician in range(day.terms.technicians):
        route, limits = search.route[technician], day.technician[technician]
        shortfall += (limits.must_work and not route.visits) - route.penalty
        cost += route.cost
        excess += route.excess
        longest = max(longest, route.work + limits.past_work)
        feasible &= is_feasible(search, technician)
    status.longest = longest
    if day.terms.fairness:
        status.cubes = 0.0
        for technician in range(day.terms.technicians):
            status.cubes += _cube(day.technician[technician], search.route[technician].work)
        cost += _fairness_cost(day, status.cubes)
    return shortfall if feasible else NEVER, cost + day.terms.balance * longest, excess

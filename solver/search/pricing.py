"""What a route costs, and what a whole solution does. Every move is priced here before it counts."""

from solver.model.units import COST_PER_TICK, NO_ROAD
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.search.timing import time_segments, urgent_wait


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
    return int(before.leg + search.stop[row, position].leg - day.travel[before.place, after.place])


@inline
def trace(day: Day, search: Search, row: int) -> None:
    """Fills in the row's places and legs from its nodes, and its path."""
    stops, route = search.stop[row], search.route[row]
    place, path = day.node[stops[0].node].place, 0
    for position in range(route.size - 1):
        following = day.node[stops[position + 1].node]
        leg = day.travel[place, following.place]
        stops[position].place, stops[position].leg = place, leg
        path += leg + following.service
        place = following.place
    stops[route.size - 1].place, stops[route.size - 1].leg = place, 0
    route.path = path


@kernel
def evaluate(day: Day, search: Search, row: int, technician: int) -> None:
    """Works out all else about a row from its nodes, whose key stops must be in order."""
    trace(day, search, row)
    route, limits = search.route[row], day.technician[technician]
    visits = load = penalty = urgent = handovers = 0
    allowed = True
    for position in range(1, route.size - 1):
        number = search.stop[row, position].node
        if number < day.terms.visits:
            visit = day.node[number]
            visits += 1
            load += visit.samples
            penalty += visit.penalty
            urgent += visit.urgent
            handovers += handover_cost(day, visit, technician)
            allowed &= may_serve(day, visit, technician)
    route.visits, route.load, route.penalty, route.urgent = visits, load, penalty, urgent
    # The way home cannot be avoided, so it breaks no rule.
    route.work = route.path if visits else limits.idle_work
    route.overtime = max(0, route.work - limits.limit) if visits else 0
    route.fits = not visits or (allowed and load <= limits.room and route.path < NO_ROAD)
    route.cost = COST_PER_TICK * route.work + handovers
    if day.terms.timed:
        time_segments(day, search, row)
        if visits and route.fits:
            waited = urgent_wait(day, search, row, technician)
            route.fits = waited != NEVER
            route.cost += day.terms.urgency * waited if route.fits else 0


@inline
def is_feasible(search: Search, row: int) -> bool:
    return bool(search.route[row].fits and search.route[row].overtime <= search.status.slack)


@inline
def growth_cost(day: Day, search: Search, technician: int, work: int) -> int:
    """What balance and overtime add if the technician's route comes to this much work."""
    limits, status = day.technician[technician], search.status
    overtime = max(0, work - limits.limit) - search.route[technician].overtime
    return int(
        day.terms.balance * max(0, work + limits.past_work - status.longest) + int(status.overtime_price * overtime)
    )


@inline
def measure(day: Day, search: Search) -> tuple[int, int, int]:
    """The candidate's shortfall (unserved visits, then idle technicians; NEVER if it breaks a rule), cost, overtime."""
    shortfall, feasible = day.terms.penalty, True
    cost = overtime = longest = 0
    for technician in range(day.terms.technicians):
        route, limits = search.route[technician], day.technician[technician]
        shortfall += (limits.must_work and not route.visits) - route.penalty
        cost += route.cost
        overtime += route.overtime
        longest = max(longest, route.work + limits.past_work)
        feasible &= is_feasible(search, technician)
    search.status.longest = longest
    return shortfall if feasible else NEVER, cost + day.terms.balance * longest, overtime

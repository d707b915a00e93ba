"""What a route costs, and what a whole solution does. Every move is priced here before it counts."""

from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.search.timing import time_stretches, urgent_wait
from solver.units import COST_PER_TICK, NO_ROAD


@inline
def may_serve(day: Day, visit: Record, technician: int) -> bool:
    return bool((visit.bound == NONE or visit.bound == technician) and day.skilled[visit.skill_set, technician])


@inline
def handover_cost(day: Day, visit: Record, technician: int) -> int:
    return 0 if visit.planned == NONE or visit.planned == technician else int(day.terms.stability)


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
    route, crew = search.route[row], day.crew[technician]
    visits = load = worth = urgent = handovers = 0
    allowed = True
    for position in range(1, route.size - 1):
        number = search.stop[row, position].node
        if number < day.terms.visits:
            visit = day.node[number]
            visits += 1
            load += visit.samples
            worth += visit.worth
            urgent += visit.urgent
            handovers += handover_cost(day, visit, technician)
            allowed &= may_serve(day, visit, technician)
    route.visits, route.load, route.worth, route.urgent = visits, load, worth, urgent
    # The way home cannot be avoided, so it breaks no rule.
    route.work = route.path if visits else crew.idle_work
    route.overtime = max(0, route.work - crew.limit) if visits else 0
    route.fits = not visits or (allowed and load <= crew.room and route.path < NO_ROAD)
    route.cost = COST_PER_TICK * route.work + handovers
    if day.terms.timed:
        time_stretches(day, search, row)
        if visits and route.fits:
            waited = urgent_wait(day, search, row, technician)
            route.fits = waited != NEVER
            route.cost += day.terms.urgency * waited if route.fits else 0


@inline
def is_sound(search: Search, row: int) -> bool:
    return bool(search.route[row].fits and search.route[row].overtime <= search.tally.slack)


@inline
def growth_cost(day: Day, search: Search, technician: int, work: int) -> int:
    """What balance and overtime add if the technician's route comes to this much work."""
    crew, tally = day.crew[technician], search.tally
    overtime = max(0, work - crew.limit) - search.route[technician].overtime
    return int(day.terms.balance * max(0, work + crew.past_work - tally.longest) + int(tally.overtime_price * overtime))


@inline
def measure(day: Day, search: Search) -> tuple[int, int, int]:
    """The candidate's shortfall (unserved visits, then idle technicians; NEVER if it breaks a rule), cost, overtime."""
    shortfall, sound = day.terms.worth, True
    cost = overtime = longest = 0
    for technician in range(day.terms.crew):
        route, crew = search.route[technician], day.crew[technician]
        shortfall += (crew.must_work and not route.visits) - route.worth
        cost += route.cost
        overtime += route.overtime
        longest = max(longest, route.work + crew.past_work)
        sound &= is_sound(search, technician)
    search.tally.longest = longest
    return shortfall if sound else NEVER, cost + day.terms.balance * longest, overtime

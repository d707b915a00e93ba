"""The clock of one technician's route: windows, the shift, holding times and the break."""

from mip import BINARY, LinExpr, xsum

from solver.exact.network import END, START
from solver.exact.tour import Tour
from solver.model.technicians import Break
from solver.model.units import TICKS_PER_MINUTE


class TimeVariables:
    """A node's begin is its opening plus a delay, which keeps each big M as small as the windows allow."""

    def __init__(self, tour: Tour) -> None:
        self.tour, reach = tour, tour.reach
        self.nodes = (START, END, *tour.stops)
        self.opens, self.earliest, self.latest = (
            (ticks / TICKS_PER_MINUTE).tolist() for ticks in (reach.opens, reach.earliest, reach.latest)
        )
        self.slack = {node: max(0, self.latest[node] - self.opens[node]) for node in self.nodes}
        self.delay = {node: tour.model.add_var(ub=self.slack[node]) for node in self.nodes}
        tour.begin = {node: self.opens[node] * tour.y[node] + self.delay[node] for node in self.nodes}

    def clock(self, node: int) -> LinExpr:
        """The begin at a node that is called at, and its opening otherwise."""
        return self.delay[node] + self.opens[node]


def add_time_constraints(tour: Tour) -> TimeVariables:
    """Gives each stop of the tour a begin, and keeps every rule of time."""
    times = TimeVariables(tour)
    keep_windows(times)
    advance_time(times)
    limit_holding(times)
    if pause := tour.reach.technician.break_:
        take_break(times, pause)
    return times


def keep_windows(times: TimeVariables) -> None:
    """Each stop begins within its window (eq. 7, whose window is always 0 to L)."""
    for node in times.nodes:
        times.tour.add(times.delay[node] <= times.slack[node] * times.tour.y[node])
        for closure in times.tour.reach.closures.get(node, ()):
            closes, reopens = (time / TICKS_PER_MINUTE - times.opens[node] for time in closure)
            is_after = times.tour.model.add_var(var_type=BINARY)
            times.tour.add(times.delay[node] >= max(0, reopens) * is_after)
            times.tour.add(times.delay[node] <= closes * times.tour.y[node] + (times.slack[node] - closes) * is_after)
            times.tour.add(is_after <= times.tour.y[node])


def advance_time(times: TimeVariables) -> None:
    """If the arc is used, j begins after i's service and the drive (eq. 8)."""
    tour = times.tour
    for (i, j), x in tour.x.items():
        big = times.opens[i] + times.slack[i] + tour.steps[i, j] - times.opens[j]
        if big > 0:
            tour.add(times.clock(j) >= times.clock(i) + tour.steps[i, j] - big * (1 - x))


def limit_holding(times: TimeVariables) -> None:
    """Bounds the time from each visit to the end of the route. From the start, that limits the route's duration."""
    tour = times.tour
    for node in (START, *tour.visits):
        hold = tour.reach.hold.item(node) / TICKS_PER_MINUTE
        big = times.opens[END] + times.slack[END] - times.opens[node] - hold
        if big > 0:
            tour.add(times.clock(END) - times.clock(node) <= hold + big * (1 - tour.y[node]))


def take_break(times: TimeVariables, pause: Break) -> None:
    """A route is back by the break's latest begin, or leaves after it, or rests on the way from one of its nodes."""
    tour, model = times.tour, times.tour.model
    earliest, latest = ((time - tour.reach.origin) / TICKS_PER_MINUTE for time in (pause.earliest, pause.latest))
    minutes = pause.duration / TICKS_PER_MINUTE
    rests_after = {node: model.add_var(var_type=BINARY) for node in (START, *tour.stops)}
    back_early, leaves_late = model.add_var(var_type=BINARY), model.add_var(var_type=BINARY)
    rests = xsum(rests_after.values())
    tour.add(rests + back_early + leaves_late == tour.used)
    tour.add(times.clock(END) <= latest + max(0, times.opens[END] + times.slack[END] - latest) * (1 - back_early))
    tour.add(times.delay[START] >= (latest - times.opens[START]) * leaves_late)
    tour.add(times.clock(END) - times.clock(START) >= tour.work + minutes * rests)
    for i, rests_here in rests_after.items():
        service = tour.network.service.item(i) / TICKS_PER_MINUTE
        tour.add(rests_here <= tour.y[i])
        if (big := times.opens[i] + times.slack[i] + service - latest) > 0:
            tour.add(times.clock(i) + service <= latest + big * (1 - rests_here))
        for j in tour.heads[i]:
            elsewhere, away = 2 - rests_here - tour.x[i, j], minutes + tour.steps[i, j]
            if (big := times.opens[i] + times.slack[i] + away - times.opens[j]) > 0:
                tour.add(times.clock(j) >= times.clock(i) + away - big * elsewhere)
            if (big := earliest + minutes - times.opens[j]) > 0:
                tour.add(times.clock(j) >= earliest + minutes - big * elsewhere)


def bound_begins(times: TimeVariables) -> None:
    """Tightens each begin by the arcs that enter and leave its stop (eqs. 13 to 15, summed over those arcs)."""
    tour = times.tour
    for j in (*tour.stops, END):
        soonest = (max(times.earliest[j], times.earliest[i] + tour.steps[i, j]) * tour.x[i, j] for i in tour.tails[j])
        tour.add(tour.begin[j] >= xsum(soonest))
    for i in (START, *tour.stops):
        last = (min(times.latest[i], times.latest[j] - tour.steps[i, j]) * tour.x[i, j] for j in tour.heads[i])
        tour.add(tour.begin[i] <= xsum(last))
    tour.add(tour.begin[END] - tour.begin[START] >= tour.work)

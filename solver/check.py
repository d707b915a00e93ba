"""Holds a finished plan against the rules, in plain Python and with none of the search's code."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from solver.problem import Call, Problem, StopKind, Technician
from solver.route_rules import duty_violations, limit_violations
from solver.solution import Route, Solution, Stop
from solver.trials import spare_visit
from solver.units import NO_ROAD, UNLIMITED
from solver.violation import Rule, Violation


def check(problem: Problem, solution: Solution) -> list[Violation]:
    """Every rule that the solution breaks. Driving back and returning keys may pass a limit: they cannot be avoided."""
    if faults := list(_shape(problem, solution)):
        return faults
    faults = list(_coverage(problem, solution))
    for technician, route in zip(problem.technicians, solution.routes, strict=True):
        faults += _timetable(problem, technician, route)
        faults += duty_violations(problem, technician, route)
        if route.visits or technician.underway is None:
            faults += limit_violations(problem, technician, route)
    return faults or list(_idleness(problem, solution))


def _shape(problem: Problem, solution: Solution) -> Iterator[Violation]:
    if [route.technician for route in solution.routes] != list(problem.technician):
        yield Violation(Rule.COVERAGE, text="there is not one route for each technician, in their order")
    for route in solution.routes:
        for call in route.calls:
            if call.id not in (problem.visit if call.kind == StopKind.VISIT else problem.key_center):
                text = f"{route.technician} calls at {call.id}, which is unknown"
                yield Violation(Rule.COVERAGE, route.technician, call.id, text=text)


def _coverage(problem: Problem, solution: Solution) -> Iterator[Violation]:
    listed = Counter(name for route in solution.routes for name in route.visits)
    listed.update(entry.visit for entry in solution.unserved)
    for name in {**problem.visit, **listed}:
        if name not in problem.visit:
            yield Violation(Rule.COVERAGE, stop=name, text=f"{name} is listed as unserved and is unknown")
        elif listed[name] != 1:
            yield Violation(Rule.COVERAGE, stop=name, text=f"{name} is listed {listed[name]} times, not once")


def _timetable(problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
    """Whether the times can be driven, and add up to the route's totals."""

    def fault(stop: str | None, text: str) -> Violation:
        return Violation(Rule.TIMETABLE, technician.id, stop, text=f"{technician.id}'s route {text}")

    stops = route.stops
    if not stops:
        if technician.underway:
            yield fault(None, "does not lead back to the depot")
        return
    ends = [(stop.kind, stop.location) for stop in (stops[0], stops[-1])]
    if ends != [(StopKind.START, technician.origin), (StopKind.END, technician.end)]:
        yield fault(None, "starts or ends at the wrong place")
    if stops[0].departure < technician.available:
        yield fault(None, "starts too early")
    if sum(stop.kind == StopKind.BREAK for stop in stops) > (technician.shift.break_ is not None):
        yield fault(None, "has a break too many")
        return
    travel = service = 0
    for before, stop in pairwise(stops):
        location, opens, lasts = _demands(problem, technician, before, stop)
        leg = problem.travel.item(before.location, location) % NO_ROAD
        on_time = stop.arrival >= before.departure + leg and stop.begin >= max(stop.arrival, opens)
        if stop.location != location or not on_time or stop.departure < stop.begin + lasts:
            yield fault(stop.id, f"has impossible times at {stop.id or stop.kind}")
        travel, service = travel + leg, service + (0 if stop.kind == StopKind.BREAK else lasts)
    if (travel, service) != (route.travel, route.service):
        yield fault(None, "has totals that its stops do not add up to")


def _demands(problem: Problem, technician: Technician, before: Stop, stop: Stop) -> tuple[int, int, int]:
    """Where a stop is, when it may begin, and how long it takes."""
    if stop.id is not None:
        place = problem.place(Call(stop.kind, stop.id))
        return place.location, place.window.start, place.service
    if stop.kind == StopKind.BREAK and (pause := technician.shift.break_):
        return before.location, pause.earliest, pause.duration
    return technician.end, -UNLIMITED, 0


def _idleness(problem: Problem, solution: Solution) -> Iterator[Violation]:
    for technician, route in zip(problem.technicians, solution.routes, strict=True):
        if problem.must_work(technician) and not route.visits and (spare := spare_visit(problem, solution, technician)):
            text = f"{technician.id} has no visit, though every technician is to work and {spare} could be theirs"
            yield Violation(Rule.IDLE, technician.id, text=text)

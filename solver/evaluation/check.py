"""Holds a finished plan against the rules, in plain Python and with none of the search's code."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import pairwise

from solver.evaluation.trials import handovers, of_whole_visit
from solver.model.calls import StopKind, directed
from solver.model.problem import Problem
from solver.model.solution import Route, Solution, Stop
from solver.model.steps import Step, break_step, call_step, end_step, exit_of, leg
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.catalog import duty_violations, limit_violations, plan_violations
from solver.rules.underway import is_only_returning


def check(problem: Problem, solution: Solution) -> list[Violation]:
    """Every rule that the solution breaks. Driving back and returning keys may pass a limit: they cannot be avoided."""
    if faults := list(_shape(problem, solution)):
        return faults
    faults = list(_coverage(problem, solution))
    for technician, route in zip(problem.technicians, solution.routes, strict=True):
        faults += _timetable(problem, technician, route)
        faults += duty_violations(problem, technician, route)
        if not is_only_returning(technician, route):
            faults += limit_violations(problem, technician, route)
    faults += plan_violations(problem, solution.routes)
    return [of_whole_visit(problem, fault) for fault in faults] or list(idleness(problem, solution.routes))


def _shape(problem: Problem, solution: Solution) -> Iterator[Violation]:
    if [route.technician for route in solution.routes] != list(problem.technician):
        yield Violation(Rule.COVERAGE, text="there is not one route for each technician, in their order")
    known: dict[StopKind, Container[str]] = {StopKind.VISIT: problem.visit, StopKind.DEPOT: problem.lab}
    for route in solution.routes:
        for call in route.calls:
            if call.id not in known.get(call.kind, problem.key_center):
                text = f"{route.technician} calls at {call.id}, which is unknown"
                yield Violation(Rule.COVERAGE, route.technician, call.id, text=text)


def _coverage(problem: Problem, solution: Solution) -> Iterator[Violation]:
    """Whether a crew is whole is that rule's to say."""
    listed = Counter(name for route in solution.routes for name in route.parts)
    for part, (name, role) in problem.linked.items():
        if role:
            listed[name] = max(listed[name], listed.pop(part, 0))
    listed.update(entry.visit for entry in solution.unserved)
    for name in dict.fromkeys((*(visit.id for visit in problem.visits), *listed)):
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
    travel = service = driven = 0
    for before, stop in pairwise(stops):
        step = _step(problem, technician, before, stop)
        drive = leg(problem, exit_of(problem, before), step.entry)
        there = before.departure + max(0, drive - driven)
        driven = stop.arrival - before.departure if stop.kind == StopKind.BREAK else 0
        on_time = stop.arrival >= there and stop.begin >= max(stop.arrival, step.opens)
        if stop.location != step.entry or not on_time or stop.departure < stop.begin + step.service:
            yield fault(stop.id, f"has impossible times at {stop.id or stop.kind}")
        travel, service = travel + drive, service + step.work
    if (travel, service) != (route.travel, route.service):
        yield fault(None, "has totals that its stops do not add up to")


def _step(problem: Problem, technician: Technician, before: Stop, stop: Stop) -> Step:
    """What the problem asks of a stop that follows the start."""
    if stop.id is not None:
        return call_step(problem, directed(stop.kind, stop.id, stop.reversed))
    if stop.kind == StopKind.BREAK and (pause := technician.shift.break_):
        return break_step(pause, exit_of(problem, before), 0)
    return end_step(technician)


def idleness(problem: Problem, routes: Sequence[Route]) -> Iterator[Violation]:
    """Each technician who is to work, has no visit, and could be given one."""
    for technician in ALL_TECHNICIANS.idle(problem, routes):
        if handover := next(handovers(problem, routes, technician), None):
            yield ALL_TECHNICIANS.violation(technician, handover[0])

"""Times the dispatcher's own order of visits."""

import time

import solver
from app.core.errors import InvalidError
from app.core.faults import Fault, path_of
from app.domain.plan_input import Routes
from app.planning.planning_input import PlanningInput
from app.planning.result import Result, result_of
from solver import Call, Rule, Violation
from solver.internal import open_calls


def arranged(planning: PlanningInput, routes: Routes) -> Result:
    """Times the dispatcher's own routes. Raises InvalidError with each broken rule."""
    started = time.perf_counter()
    planning, routes = planning.for_routes(routes)
    try:
        solution = solver.arrange(planning.problem, planning.open_visits(routes), hints=_calls_in_force(planning))
    except solver.BrokenRulesError as error:
        raise InvalidError(_fault(planning, routes, violation) for violation in error.violations) from None
    return result_of(planning, solution, time.perf_counter() - started)


def _calls_in_force(planning: PlanningInput) -> dict[str, tuple[Call, ...]]:
    """A route that is sent back unchanged then keeps its key stops, unless there are better ones."""
    return {who: open_calls(stops) for who, stops in (planning.before.routes if planning.before else {}).items()}


def _fault(planning: PlanningInput, routes: Routes, violation: Violation) -> Fault:
    who, stop = violation.technician, violation.stop
    location: list[str | int] = ["routes"]
    if owners := [name for name, visits in routes.items() if name == who or (who is None and stop in visits)]:
        visits = routes[who := owners[-1]]
        location += [who, visits.index(stop)] if stop in visits else [who]
    excess = violation.excess if violation.rule == Rule.CAPACITY else solver.minutes(violation.excess)
    return Fault(
        path=path_of(location),
        message=violation.describe(planning.day.clock.words),
        rule=violation.rule,
        technician=who,
        stop=stop,
        excess=excess or None,
    )

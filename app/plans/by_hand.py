"""Times the dispatcher's own order of visits."""

import time

import solver
from app.errors import InvalidError
from app.faults import Fault, path_of
from app.plans.result import Result, result_of
from app.plans.schemas import StopState, StopType
from app.plans.situation import Situation
from solver import Call, Rule, StopKind, Violation
from solver.arrange import arrange

Routes = dict[str, list[str]]

_CALLS = (StopType.VISIT, StopType.KEY_PICKUP, StopType.KEY_RETURN)


def arranged(situation: Situation, routes: Routes) -> Result:
    """Raises InvalidError with each broken rule."""
    started = time.perf_counter()
    try:
        solution = arrange(situation.problem, situation.open_visits(routes), hints=_calls_in_force(situation))
    except solver.BrokenRulesError as error:
        raise InvalidError(_fault(situation, routes, violation) for violation in error.violations) from None
    return result_of(situation, solution, time.perf_counter() - started)


def _calls_in_force(situation: Situation) -> dict[str, list[Call]]:
    """A route that is sent back unchanged then keeps its key stops, unless there are better ones."""
    return {
        technician: [
            Call(StopKind(stop.type), stop.id)
            for stop in stops
            if stop.id and stop.type in _CALLS and stop.state == StopState.PLANNED
        ]
        for technician, stops in (situation.before.routes if situation.before else {}).items()
    }


def _fault(situation: Situation, routes: Routes, violation: Violation) -> Fault:
    who, stop = violation.technician, violation.stop
    location: list[str | int] = ["routes"]
    if owners := [name for name, visits in routes.items() if name == who or (who is None and stop in visits)]:
        visits = routes[who := owners[-1]]
        location += [who, visits.index(stop)] if stop in visits else [who]
    excess = violation.excess if violation.rule == Rule.CAPACITY else solver.minutes(violation.excess)
    return Fault(
        path=path_of(location),
        message=violation.describe(situation.day.clock.words),
        rule=violation.rule,
        technician=who,
        stop=stop,
        excess=excess or None,
    )

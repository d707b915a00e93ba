"""The list of rules, and the questions that the check, the warnings, the reasons and the methods put to all of them."""

from collections.abc import Collection, Iterator, Sequence
from operator import itemgetter

from solver.model.calls import StopKind
from solver.model.places import Visit
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.units import COST_PER_TICK
from solver.model.violation import Violation
from solver.rules.alerts import ALERTS
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.balance import BALANCE
from solver.rules.breaks import BREAKS
from solver.rules.capacity import CAPACITY
from solver.rules.crews import CREWS
from solver.rules.definition import RuleDefinition
from solver.rules.due_times import DUE_TIMES
from solver.rules.fairness import FAIRNESS
from solver.rules.holding_times import HOLDING_TIMES
from solver.rules.keys import KEYS
from solver.rules.labs import LABS
from solver.rules.overtime import OVERTIME
from solver.rules.pins import PINS
from solver.rules.pipes import PIPES
from solver.rules.priorities import PRIORITIES
from solver.rules.promises import PROMISES
from solver.rules.roads import ROADS
from solver.rules.sequences import SEQUENCES
from solver.rules.shifts import SHIFTS
from solver.rules.skills import SKILLS
from solver.rules.stability import STABILITY
from solver.rules.technician_cost import TECHNICIAN_COST
from solver.rules.underway import UNDERWAY
from solver.rules.waiting import WAITING
from solver.rules.windows import WINDOWS

# Violations are listed in this order.
RULES: tuple[RuleDefinition, ...] = (
    SKILLS,
    PINS,
    KEYS,
    ROADS,
    WINDOWS,
    SHIFTS,
    HOLDING_TIMES,
    BREAKS,
    CAPACITY,
    LABS,
    CREWS,
    SEQUENCES,
    PIPES,
    PRIORITIES,
    ALERTS,
    PROMISES,
    DUE_TIMES,
    OVERTIME,
    WAITING,
    TECHNICIAN_COST,
    FAIRNESS,
    BALANCE,
    STABILITY,
    UNDERWAY,
    ALL_TECHNICIANS,
)


def _led_by(*first: RuleDefinition) -> list[RuleDefinition]:
    return list(dict.fromkeys((*first, *RULES)))


# When a lone visit passes several limits, the first of these gives its reason.
REASONS = {limit: reason for rule in _led_by(ROADS, CAPACITY) for limit, reason in rule.reasons.items()}
# What befalls the samples comes before what befalls the shift. A leg that was driven had a road.
_WARNED = [rule for rule in _led_by(WINDOWS, CAPACITY, HOLDING_TIMES, LABS) if rule is not ROADS]


def features(problem: Problem, beyond: Collection[RuleDefinition] = ()) -> list[RuleDefinition]:
    """The rules that the problem uses, other than those in `beyond`."""
    return [rule for rule in RULES if rule not in beyond and rule.applies(problem)]


def eligibility(problem: Problem, technician: Technician, visit: Visit) -> list[Violation]:
    """What keeps the technician from the visit, in any route."""
    return [violation for rule in RULES for violation in rule.eligibility(problem, technician, visit)]


def duty_violations(problem: Problem, technician: Technician, route: Route) -> list[Violation]:
    """What is wrong with the route whatever its times."""
    found = [violation for name in route.parts for violation in eligibility(problem, technician, problem.visit[name])]
    return found + [violation for rule in RULES for violation in rule.duties(problem, technician, route)]


def limit_violations(problem: Problem, technician: Technician, route: Route) -> list[Violation]:
    """The limits that the route passes: stop by stop, and then as a whole."""
    if not route.stops:
        return []
    at_stops = [found for rule in RULES for found in rule.stop_limits(problem, technician, route)]
    whole = [violation for rule in RULES for violation in rule.route_limits(problem, technician, route)]
    return [violation for _, violation in sorted(at_stops, key=itemgetter(0))] + whole


def plan_violations(problem: Problem, routes: Sequence[Route]) -> list[Violation]:
    """What is wrong between the routes."""
    return [violation for rule in RULES for violation in rule.plan_violations(problem, routes)]


def limit_warnings(problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
    """The limits that a route passes as it is worked, rule by rule. It has no end if its technician dropped out."""
    for rule in _WARNED if route.stops else ():
        if route.stops[-1].kind == StopKind.END or not rule.limits_return:
            yield from (violation for _, violation in rule.stop_limits(problem, technician, route))
            yield from rule.route_limits(problem, technician, route)


def route_cost(problem: Problem, technician: Technician, route: Route) -> int:
    """Its travel and service, and what each rule adds for this route alone."""
    added = (rule.route_cost(problem, technician, route) for rule in RULES)
    return COST_PER_TICK * route.work + sum(added) if route.stops else 0


def total_cost(problem: Problem, routes: Sequence[Route]) -> int:
    """The objective."""
    own = (route_cost(problem, *pair) for pair in zip(problem.technicians, routes, strict=True))
    return sum(own) + sum(rule.cost(problem, routes) for rule in RULES)

"""What it would cost to hand one visit to a technician, while all other visits keep their routes and their order."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from solver.arrange.candidates import Placements
from solver.arrange.directions import crew_directions
from solver.arrange.insertion import insertions
from solver.arrange.order import Order, parts_in
from solver.arrange.placement import effort
from solver.evaluation.check import idleness
from solver.evaluation.near_misses import main_fault, severity
from solver.evaluation.trials import Calls, alone, begins_in, faults, of_whole_visit, way_home, without_spare_stops
from solver.model.calls import StopKind
from solver.model.places import Window
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.units import COST_PER_MINUTE
from solver.model.violation import Rule, Violation
from solver.rules.catalog import eligibility, features, limit_violations, plan_violations, route_cost
from solver.rules.stability import STABILITY
from solver.rules.underway import is_only_returning
from solver.timetable.links import linked_begins, linked_routes
from solver.timetable.routes import time_route

# Over all technicians: the calls that are timed to find places, the labels that are tried to place key stops and calls
# at labs, and the calls that are timed in full. Each is about a quarter of a second's worth.
_TRIALS, _LABELS, _TIMED = 8_000, 30_000, 2_000
# For one technician: the most places that are timed in full, and the widest beam.
_FINALISTS, _WIDEST = 4, 8


class Move(NamedTuple):
    """The visit at its best place in one route."""

    # What the objective would gain without `stability`, in minutes, and the travel and service, in ticks.
    cost: float
    work: int
    route: Route


class Misfit(NamedTuple):
    """Why a technician cannot take the visit."""

    cause: Violation
    # Whether it stands whatever other visits they give up.
    is_final: bool


class Moves:
    """For one open visit of a re-plan's problem: of a crew, role 0."""

    def __init__(self, problem: Problem, visit: str) -> None:
        self.problem, self.visit, self.count = problem, problem.visit[visit], max(1, len(problem.technicians))
        self.holder = problem.planned_technician.get(visit)
        self.rules = features(problem, beyond=[STABILITY])
        planned = {who: self._without(who, None) for who in problem.technician}
        self.directions, self.begins = crew_directions(problem, [*planned.values()]), linked_begins(problem, planned)
        self.before = {who: self._timed(who, calls, self.begins) for who, calls in planned.items()}
        self.begins = begins_in(problem, [*self.before.values()])
        if visit not in self.begins and (link := problem.precedences.get(visit)) and link.first in self.begins:
            self.begins[visit] = Window(*link.span(*[self.begins[link.first].start] * 2))
        self.linked = {who for group in linked_routes(problem, planned) for who in group}
        # With too many routes that wait for each other, every linked visit keeps its begin.
        self.retimes_links = sum(len(planned[who]) for who in self.linked) * self.count <= _TIMED
        self.left = {self.holder: self._placed(self.holder, self._without(self.holder, visit))} if self.holder else {}
        self.known = set(map(_key, self._faults(self.before, self.before)))

    def to(self, who: str) -> Move | Misfit:
        problem, visit, technician = self.problem, self.visit, self.problem.technician[who]
        if barred := eligibility(problem, technician, visit):
            return Misfit(barred[0], is_final=True)
        if misfit := self._crew_misfit(who):
            return misfit
        route = self._timed(who, self.left[who], self.begins) if who in self.left else self.before[who]
        trials = insertions(problem, route, visit, self.begins, _TRIALS // self.count)
        finalists = max(1, min(_FINALISTS, _TIMED // self.count // (len(route.calls) + 2)))
        plans = [self._with(self.left | {who: self._placed(who, calls)}) for calls in trials[:finalists]]
        judged = [(changed, self._new_faults(who, changed)) for changed in plans]
        if legal := [self._move(who, changed) for changed, broken in judged if not broken]:
            return min(legal, key=lambda move: (move.cost, move.work))
        misses = [faults(problem, technician, calls) for calls in alone(problem, technician, visit)]
        nearest = min(misses if all(misses) else [broken for _, broken in judged], key=severity)
        cause = main_fault(nearest) if nearest[1:] else nearest[0]
        return Misfit(of_whole_visit(problem, cause), is_final=all(misses))

    def _crew_misfit(self, who: str) -> Misfit | None:
        name, had = self.visit.id, self.problem.planned_technician
        partners = [had.get(part.id) for part in self.problem.crew(name)[1:]]
        if who in partners:
            return Misfit(Violation(Rule.CREW, who, name, text=f"{who} is already in the crew of {name}"), False)
        if None in partners:
            return Misfit(Violation(Rule.CREW, who, name, text=f"the rest of the crew of {name} is not planned"), False)
        return None

    def _without(self, who: str, visit: str | None) -> Calls:
        """The calls in force, less that visit and less what events have taken out."""
        problem, technician = self.problem, self.problem.technician[who]
        kept = [c for c in technician.planned if c.kind != StopKind.VISIT or (c.id != visit and c.id in problem.visit)]
        return without_spare_stops(problem, technician, kept) if parts_in(kept) else way_home(problem, technician)

    def _placed(self, who: str, calls: Calls) -> Calls:
        """The same order of visits, with its best key stops, calls at labs and directions."""
        order = Order(self.problem, self.problem.technician[who], parts_in(calls), self.directions)
        if not order.has_choices:
            return order.just_in_time()
        width = min(_WIDEST, _LABELS // (self.count * max(1, effort(order))))
        return min(Placements(order, width, calls).candidates, key=lambda way: way.cost).calls

    def _timed(self, who: str, calls: Calls, begins: Mapping[str, Window]) -> Route:
        return time_route(self.problem, self.problem.technician[who], calls, begins)

    def _touches_links(self, people: Iterable[str]) -> bool:
        return self.visit.id in self.problem.linked or not self.linked.isdisjoint(people)

    def _with(self, changed: dict[str, Calls]) -> dict[str, Route]:
        """The routes that change, timed, with those that would then wait for them."""
        begins: Mapping[str, Window] = self.begins
        if self.retimes_links and self._touches_links(changed):
            changed = {who: self.before[who].calls for who in self.linked} | changed
            begins = linked_begins(self.problem, changed)
        return {who: self._timed(who, calls, begins) for who, calls in changed.items()}

    def _faults(self, changed: Mapping[str, Route], routes: Mapping[str, Route]) -> list[Violation]:
        problem = self.problem
        broken = plan_violations(problem, [*routes.values()]) if self._touches_links(changed) else []
        for who, route in changed.items():
            if not is_only_returning(problem.technician[who], route):
                broken += limit_violations(problem, problem.technician[who], route)
        return broken

    def _new_faults(self, who: str, changed: dict[str, Route]) -> list[Violation]:
        """A limit that another route passes already is no reason against the move."""
        routes = self.before | changed
        broken = [f for f in self._faults(changed, routes) if f.technician == who or _key(f) not in self.known]
        return broken or list(islice(idleness(self.problem, [*routes.values()]), 1))

    def _move(self, who: str, changed: dict[str, Route]) -> Move:
        gain = self._cost(changed, self.before | changed) - self._cost(changed, self.before)
        work = sum(route.work - self.before[name].work for name, route in changed.items())
        return Move(gain / COST_PER_MINUTE, work, changed[who])

    def _cost(self, people: Iterable[str], routes: Mapping[str, Route]) -> int:
        """Of these people's routes, and what ties all routes together."""
        problem, everybody = self.problem, [*routes.values()]
        own = sum(route_cost(problem, problem.technician[who], routes[who]) for who in people)
        return own + sum(rule.cost(problem, everybody) for rule in self.rules)


def _key(fault: Violation) -> tuple[Rule, str | None, str | None]:
    return fault.rule, fault.technician, fault.stop

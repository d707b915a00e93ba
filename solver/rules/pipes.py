"""A pipe is entered at one end and left at the other. One that is one way has no choice, and a crew walks together."""

from collections.abc import Iterable, Iterator, Sequence

from solver.model.calls import Call, StopKind, directed
from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition, linked_stops, visit_stops


class Pipes(RuleDefinition):
    name = "pipes"

    def applies(self, problem: Problem) -> bool:
        return self.share(problem) > 0

    def share(self, problem: Problem) -> float:
        """Of the visits that are pipes."""
        return sum(visit.exit is not None for visit in problem.visits) / max(1, len(problem.visits))

    def duties(self, problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
        for visit, stop in visit_stops(problem, route):
            if stop.reversed not in visit.directions:
                text = f"{technician.id} has {stop.id} reversed, and it has only one direction"
                yield Violation(Rule.DIRECTION, technician.id, stop.id, text=text)

    def plan_violations(self, problem: Problem, routes: Sequence[Route]) -> Iterator[Violation]:
        for name, stops in linked_stops(problem, routes).items():
            if len({stop.reversed for stop in stops.values()}) > 1:
                yield Violation(Rule.DIRECTION, stop=name, text=f"the crew of {name} does not begin at one end")


PIPES = Pipes()


def with_usable_directions(problem: Problem, routes: Iterable[Sequence[Call]]) -> list[tuple[Call, ...]]:
    """A visit that cannot be reversed is not, and each crew goes the way of its member on the first route."""
    ways: dict[str, bool] = {}

    def usable(call: Call) -> Call:
        if call.kind != StopKind.VISIT:
            return Call(*call)
        own = call.reversed and True in problem.visit[call.id].directions
        return directed(*call, ways.setdefault(problem.visit_and_role(call.id)[0], own))

    return [tuple(map(usable, calls)) for calls in routes]

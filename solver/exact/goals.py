"""What a model minimises. A plan's rank is settled in two steps: first what it leaves undone, then its cost."""

import math
from typing import Protocol

from mip import LinExpr, Model, xsum

from solver.exact.network import Network
from solver.model.problem import Priority, Problem
from solver.model.solution import Rank
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK
from solver.rules.balance import BALANCE
from solver.rules.priorities import PRIORITIES
from solver.rules.stability import STABILITY


class PlanTotals(Protocol):
    """The totals of a plan, in the variables of a model. Durations are minutes."""

    model: Model
    network: Network
    # For each visit, 1 if it is served.
    served: dict[int, LinExpr]
    # The technicians who go out.
    used: LinExpr

    def work(self) -> LinExpr: ...

    def spans(self) -> list[LinExpr]:
        """None of these is above the work of the longest route."""

    def response(self) -> LinExpr:
        """The time until each urgent visit begins, summed."""

    def handed_on(self) -> LinExpr: ...


class Goal(Protocol):
    # The weight of the time until urgent visits begin.
    urgency: int
    # The values of any two plans differ by a multiple of this.
    step: float

    def value(self, rank: Rank) -> float: ...

    def objective(self, totals: PlanTotals) -> LinExpr:
        """Adds the rows that the objective needs."""


class Shortfall:
    """Unserved visits and idle technicians, weighted so that no number of one kind outweighs one of the kind above."""

    urgency, step = 0, 1.0

    def __init__(self, problem: Problem) -> None:
        self.weights = [1]
        most = len(problem.technicians) * problem.objective.use_all_technicians
        for priority in reversed(Priority):
            self.weights.insert(0, self.weights[0] * (most + 1))
            most = sum(visit.priority == priority for visit in problem.visits)

    def value(self, rank: Rank) -> float:
        return sum(weight * count for weight, count in zip(self.weights, rank[:-1], strict=True))

    def objective(self, totals: PlanTotals) -> LinExpr:
        return xsum(weight * count for weight, count in zip(self.weights, _shortfalls(totals), strict=True))


class Cost:
    """The objective in minutes, among the plans that leave as much undone as `rank` does."""

    def __init__(self, problem: Problem, rank: Rank) -> None:
        self.shortfalls = rank[:-1]
        urgent = any(visit.priority == Priority.URGENT for visit in problem.visits)
        self.balance = BALANCE.weight(problem)
        self.urgency = PRIORITIES.weight(problem) * urgent
        self.stability = STABILITY.weight(problem) * bool(problem.planned_technician)
        self.step = math.gcd(COST_PER_TICK, self.balance, self.urgency, self.stability) / COST_PER_MINUTE

    def value(self, rank: Rank) -> float:
        return rank.cost / COST_PER_MINUTE

    def round_down(self, bound: float) -> float:
        """To a value that a plan could have, which also sheds the relaxation's rounding error."""
        return bound if bound == math.inf else round(math.floor(bound / self.step + 0.5) * self.step, 4)

    def objective(self, totals: PlanTotals) -> LinExpr:
        for count, allowed in zip(_shortfalls(totals), self.shortfalls, strict=True):
            totals.model.add_constr(count == allowed)
        total = totals.work()
        if self.balance:
            longest = totals.model.add_var()
            for span in totals.spans():
                totals.model.add_constr(longest >= span)
            total += self.balance / COST_PER_TICK * longest
        if self.urgency:
            total += self.urgency / COST_PER_TICK * totals.response()
        if self.stability:
            total += self.stability / COST_PER_MINUTE * totals.handed_on()
        return total


def _shortfalls(totals: PlanTotals) -> list[LinExpr]:
    """In the order of `Rank`."""
    network, counts = totals.network, []
    for priority in Priority:
        nodes = [node for node, visit in network.visits.items() if visit.priority == priority]
        counts.append(len(nodes) - xsum(totals.served[node] for node in nodes))
    wanted = network.problem.objective.use_all_technicians
    return [*counts, len(network.problem.technicians) - totals.used if wanted else LinExpr()]

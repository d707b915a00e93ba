"""What a model minimises. A plan's rank is settled in two steps: first what it leaves undone, then its cost."""

import math
from typing import Protocol

from mip import LinExpr, Model, xsum

from solver.exact.network import Network
from solver.problem import Priority, Problem
from solver.solution import Rank
from solver.units import COST_PER_MINUTE, COST_PER_TICK


class Tally(Protocol):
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

    def objective(self, tally: Tally) -> LinExpr:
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

    def objective(self, tally: Tally) -> LinExpr:
        return xsum(weight * count for weight, count in zip(self.weights, _shortfalls(tally), strict=True))


class Cost:
    """The objective in minutes, among the plans that leave as much undone as `rank` does."""

    def __init__(self, problem: Problem, rank: Rank) -> None:
        self.shortfalls = rank[:-1]
        weights = problem.objective
        urgent = any(visit.priority == Priority.URGENT for visit in problem.visits)
        self.balance = round(COST_PER_TICK * weights.balance)
        self.urgency = round(COST_PER_TICK * weights.urgency) * urgent
        self.stability = round(COST_PER_MINUTE * weights.stability) * bool(problem.planned_technician)
        self.step = math.gcd(COST_PER_TICK, self.balance, self.urgency, self.stability) / COST_PER_MINUTE

    def value(self, rank: Rank) -> float:
        return rank.cost / COST_PER_MINUTE

    def round_down(self, bound: float) -> float:
        """To a value that a plan could have, which also sheds the relaxation's rounding error."""
        return bound if bound == math.inf else round(math.floor(bound / self.step + 0.5) * self.step, 4)

    def objective(self, tally: Tally) -> LinExpr:
        for count, allowed in zip(_shortfalls(tally), self.shortfalls, strict=True):
            tally.model.add_constr(count == allowed)
        total = tally.work()
        if self.balance:
            longest = tally.model.add_var()
            for span in tally.spans():
                tally.model.add_constr(longest >= span)
            total += self.balance / COST_PER_TICK * longest
        if self.urgency:
            total += self.urgency / COST_PER_TICK * tally.response()
        if self.stability:
            total += self.stability / COST_PER_MINUTE * tally.handed_on()
        return total


def _shortfalls(tally: Tally) -> list[LinExpr]:
    """In the order of `Rank`."""
    network, counts = tally.network, []
    for priority in Priority:
        nodes = [node for node, visit in network.visits.items() if visit.priority == priority]
        counts.append(len(nodes) - xsum(tally.served[node] for node in nodes))
    wanted = network.problem.objective.use_all_technicians
    return [*counts, len(network.problem.technicians) - tally.used if wanted else LinExpr()]

"""What a model minimises. A plan's rank is settled in two steps: first what it leaves undone, then its cost."""

import math
from collections import Counter, defaultdict
from typing import Protocol

from mip import LinExpr, Model, xsum

from solver.exact.network import Network
from solver.model.places import Priority
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK
from solver.rules.balance import BALANCE
from solver.rules.priorities import PRIORITIES
from solver.rules.promises import penalties
from solver.rules.stability import STABILITY
from solver.rules.technician_cost import TECHNICIAN_COST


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

    def value(self, plan: Solution) -> float: ...

    def objective(self, totals: PlanTotals) -> LinExpr:
        """Adds the rows that the objective needs."""


class Shortfall:
    """Unserved visits and idle technicians, weighted so that no number of one kind outweighs one of the kind above."""

    urgency, step = 0, 1.0

    def __init__(self, problem: Problem) -> None:
        idle = len(problem.technicians) * problem.objective.use_all_technicians
        self.penalties = dict(zip(problem.visit, penalties(problem, idle), strict=True))

    def value(self, plan: Solution) -> float:
        return sum(self.penalties[left.visit] for left in plan.unserved) + plan.rank.idle

    def objective(self, totals: PlanTotals) -> LinExpr:
        return xsum(weight * count for weight, count in self.unserved(totals).items()) + _idle(totals)

    def unserved(self, totals: PlanTotals) -> dict[int, LinExpr]:
        """How many visits of each penalty are left out."""
        counts: defaultdict[int, LinExpr] = defaultdict(LinExpr)
        for node, visit in totals.network.visits.items():
            counts[self.penalties[visit.id]] += 1 - totals.served[node]
        return counts


class Cost:
    """The objective in minutes, among the plans that leave as much undone as `plan` does."""

    def __init__(self, problem: Problem, plan: Solution) -> None:
        self.shortfall, self.plan = Shortfall(problem), plan
        urgent = any(visit.priority == Priority.URGENT for visit in problem.visits)
        self.balance = BALANCE.weight(problem)
        self.urgency = PRIORITIES.weight(problem) * urgent
        self.stability = STABILITY.weight(problem) * bool(problem.planned_technician)
        self.per_technician = TECHNICIAN_COST.weight(problem)
        weights = self.balance, self.urgency, self.stability, self.per_technician
        self.step = math.gcd(COST_PER_TICK, *weights) / COST_PER_MINUTE

    def value(self, plan: Solution) -> float:
        return plan.objective

    def round_down(self, bound: float) -> float:
        """To a value that a plan could have, which also sheds the relaxation's rounding error."""
        return bound if bound == math.inf else round(math.floor(bound / self.step + 0.5) * self.step, 4)

    def objective(self, totals: PlanTotals) -> LinExpr:
        allowed = Counter(self.shortfall.penalties[left.visit] for left in self.plan.unserved)
        for penalty, count in self.shortfall.unserved(totals).items():
            totals.model.add_constr(count == allowed[penalty])
        totals.model.add_constr(_idle(totals) == self.plan.rank.idle)
        total = totals.work()
        if self.per_technician:
            total += self.per_technician / COST_PER_MINUTE * totals.used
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


def _idle(totals: PlanTotals) -> LinExpr:
    problem = totals.network.problem
    return len(problem.technicians) - totals.used if problem.objective.use_all_technicians else LinExpr()

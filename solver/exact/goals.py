"""What a model minimises. A plan's rank is settled in two steps: first what it leaves undone, then its cost."""

import math
from collections.abc import Sequence
from typing import Protocol

from mip import LinExpr, xsum

from solver.exact.tour import Tour
from solver.problem import Priority, Problem
from solver.solution import Rank
from solver.units import COST_PER_MINUTE, COST_PER_TICK, TICKS_PER_MINUTE


class Goal(Protocol):
    # The values of any two plans differ by a multiple of this.
    step: float

    def value(self, rank: Rank) -> float: ...

    def objective(self, tours: Sequence[Tour]) -> LinExpr:
        """Adds the rows that the objective needs."""


class Shortfall:
    """Unserved visits and idle technicians, weighted so that no number of one kind outweighs one of the kind above."""

    step = 1.0

    def __init__(self, problem: Problem) -> None:
        self.weights = [1]
        most = len(problem.technicians) * problem.objective.use_all_technicians
        for priority in reversed(Priority):
            self.weights.insert(0, self.weights[0] * (most + 1))
            most = sum(visit.priority == priority for visit in problem.visits)

    def value(self, rank: Rank) -> float:
        return sum(weight * count for weight, count in zip(self.weights, rank[:-1], strict=True))

    def objective(self, tours: Sequence[Tour]) -> LinExpr:
        return xsum(weight * count for weight, count in zip(self.weights, _shortfalls(tours), strict=True))


class Cost:
    """The objective in minutes, among the plans that leave as much undone as `rank` does."""

    def __init__(self, problem: Problem, rank: Rank) -> None:
        self.problem, self.shortfalls = problem, rank[:-1]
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

    def objective(self, tours: Sequence[Tour]) -> LinExpr:
        for count, allowed in zip(_shortfalls(tours), self.shortfalls, strict=True):
            tours[0].add(count == allowed)
        total = xsum(tour.work for tour in tours)
        if self.balance:
            total += self.balance / COST_PER_TICK * _longest_route(tours)
        if self.urgency:
            total += self.urgency / COST_PER_TICK * xsum(_response(tour) for tour in tours)
        if self.stability:
            total += self.stability / COST_PER_MINUTE * xsum(_handed_on(tour) for tour in tours)
        return total


def _shortfalls(tours: Sequence[Tour]) -> list[LinExpr]:
    """In the order of `Rank`."""
    network = tours[0].network
    counts = []
    for priority in Priority:
        nodes = [node for node, visit in network.visits.items() if visit.priority == priority]
        counts.append(len(nodes) - xsum(tour.y[node] for tour in tours for node in nodes))
    wanted = tours if network.problem.objective.use_all_technicians else ()
    return [*counts, xsum(len(tour.crew) - tour.used for tour in wanted)]


def _longest_route(tours: Sequence[Tour]) -> LinExpr:
    longest = tours[0].model.add_var()
    for tour in tours:
        tour.add(len(tour.crew) * longest >= tour.work)
    return longest


def _response(tour: Tour) -> LinExpr:
    """The minutes until each urgent visit begins. With no timetable, the least that they can be."""
    since = (tour.network.problem.urgent_since - tour.reach.origin) / TICKS_PER_MINUTE
    total = LinExpr()
    for node in tour.visits:
        if tour.network.visits[node].priority == Priority.URGENT:
            soonest = min(reach.earliest.item(node) for reach in tour.crew) / TICKS_PER_MINUTE
            total += (tour.begin[node] if tour.begin else soonest * tour.y[node]) - since * tour.y[node]
    return total


def _handed_on(tour: Tour) -> LinExpr:
    planned, visits = tour.network.problem.planned_technician, tour.network.visits
    moved = [node for node in tour.visits if planned.get(visits[node].id) not in (None, *tour.members)]
    return xsum(tour.y[node] for node in moved)

"""Settles the goals one after the other, and keeps the best plan and its bound."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace

from solver.exact.goal_search import GoalSearch
from solver.exact.goals import Cost, Goal, Shortfall
from solver.exact.network import Network
from solver.exact.reachability import Reachability
from solver.exact.relaxation import SolverError
from solver.exact.separation import Separator
from solver.exact.stages import root_bound, stages
from solver.model.options import Options
from solver.model.problem import Problem
from solver.model.solution import Solution


class Proof:
    def __init__(self, problem: Problem, options: Options, incumbent: Solution) -> None:
        self.problem, self.options = problem, options
        self.best = incumbent
        self.network = Network(problem)
        self.reaches = [Reachability(self.network, technician) for technician in problem.technicians]
        self.stages = stages(options, has_timed_stops=any(reach.has_timed_stops for reach in self.reaches))
        self.separator: Separator | None = Separator(self.network, self.reaches) if options.cuts else None

    def run(self, seconds: float = math.inf) -> Iterator[Solution]:
        """Yields the best plan with its bound every few relaxations, and ends with the proof.

        Serving more comes first, but has only half of `seconds` before the cost has its turn to be bounded.
        """
        halfway = time.perf_counter() + seconds / 2
        shortfall = self._optimise(Shortfall(self.problem)) if any(self.best.rank[:-1]) else iter(())
        for _ in shortfall:
            yield self.best
            if time.perf_counter() > halfway:
                yield from self._bound_cost()
                break
        bounded = self.best if self.best.lower_bound == self.best.objective else None
        for _ in shortfall:
            yield self.best
        if self.best is not bounded:
            yield from self._bound_cost()
        yield replace(self.best, optimal=True, lower_bound=self.best.objective)

    def root_bound(self) -> float:
        """The bound on the cost that the formulation alone gives before any branching."""
        search = GoalSearch(self, Cost(self.problem, self.best))
        return min(root_bound(search), self.best.objective)

    def _bound_cost(self) -> Iterator[Solution]:
        goal = Cost(self.problem, self.best)
        for bound in self._optimise(goal):
            if bound > -math.inf:
                self.best = replace(self.best, lower_bound=min(self.best.objective, goal.round_down(bound)))
            yield self.best
        self.best = replace(self.best, lower_bound=self.best.objective)

    def _optimise(self, goal: Goal) -> Iterator[float]:
        """Yields a rising bound on the plans that beat the best at the goal, and ends when there is none."""
        search = GoalSearch(self, goal)
        for stage in self.stages:
            for bound in stage(search):
                search.bound = max(search.bound, bound)
                yield search.bound
            if search.bound >= search.cutoff:
                return
        raise SolverError("the last model left the goal open")

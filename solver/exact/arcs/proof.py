"""The proof by the two-index model: summed over the technicians of each pair of depots, and then as written."""

import math
from collections.abc import Iterator

import numpy as np

from solver.exact.arcs.graph import Graph
from solver.exact.arcs.listing import list_routes
from solver.exact.arcs.model import TwoIndexModel
from solver.exact.arcs.ranges import grouped, ranges
from solver.exact.arcs.searches import Searches
from solver.exact.arcs.tree import TwoIndexTree
from solver.exact.choice import choose
from solver.exact.goals import Goal
from solver.exact.listing import TooManyRoutesError
from solver.exact.settlement import Settlement
from solver.model.options import Options
from solver.model.problem import Problem
from solver.model.solution import Solution

# The summed model gives way after so many whole-number solutions that are no plans.
MAX_UNDECIDED = 3
NODES_BEFORE_LISTING = 10


class ArcsProof(Settlement):
    def __init__(self, problem: Problem, options: Options, incumbent: Solution) -> None:
        super().__init__(problem, incumbent)
        self.options, self.graph = options, Graph(problem)
        self.grain = self.graph.grain
        self.technicians = ranges(problem, self.graph)

    def run(self, seconds: float = math.inf) -> Iterator[Solution]:
        self.searches = Searches(self.problem, self.options, seconds)
        return super().run(seconds)

    def _optimise(self, goal: Goal) -> Iterator[float]:
        search, bound = _GoalSearch(self, goal), -math.inf
        for found in search.lighter_first() if self.options.cuts else search.as_written():
            yield (bound := max(bound, found))
            # A plan that serves more would not be one of those whose cost is being bounded.
            if self.options.cuts and (goal is self.shortfall or self.is_most_done):
                self.consider(self.searches.plan_if_due())
            if bound >= search.cutoff:
                return


class _GoalSearch:
    """Each method yields bounds on the plans that beat the best at the goal."""

    def __init__(self, proof: ArcsProof, goal: Goal) -> None:
        self.proof, self.goal = proof, goal

    @property
    def cutoff(self) -> float:
        return self.goal.cutoff(self.proof.best)

    def lighter_first(self) -> Iterator[float]:
        """Whenever there is a better plan, the routes that could beat it may be few enough to list."""
        proof, too_high = self.proof, math.inf
        teams = grouped(proof.technicians, lambda who: who.depots)
        summed = self._tree(TwoIndexModel(proof.problem, proof.graph, teams, self.goal), is_last=False)
        for bound in self._branch(summed):
            yield bound
            if (summed.nodes >= NODES_BEFORE_LISTING or summed.undecided) and self.cutoff < too_high:
                try:
                    listings = list_routes(summed.relaxation, summed.root_costs, self.cutoff - summed.root_value)
                except TooManyRoutesError:
                    too_high = self.cutoff
                else:
                    yield from choose(listings, self)
                    return

    def _branch(self, summed: TwoIndexTree) -> Iterator[float]:
        for _ in summed.explore():
            yield summed.bound
            if len(summed.undecided) >= MAX_UNDECIDED:
                break
        if summed.bound < math.inf:
            yield from self.as_written(summed)

    def as_written(self, summed: TwoIndexTree | None = None) -> Iterator[float]:
        proof, teams = self.proof, [[who] for who in self.proof.technicians]
        most: np.ndarray | None = summed.most_values()[: summed.relaxation.sums] if summed else None
        model = TwoIndexModel(
            proof.problem, proof.graph, teams, self.goal, most=most, orders_twins=proof.options.inequalities
        )
        model.add(summed.relaxation.cuts_on_sums() if summed else ())
        tree = self._tree(model, is_last=True)
        yield from (tree.bound for _ in tree.explore())

    def _tree(self, model: TwoIndexModel, *, is_last: bool) -> TwoIndexTree:
        return TwoIndexTree(model, self, strengthens=self.proof.options.cuts, is_last=is_last)

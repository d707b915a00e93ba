"""The proof by the two-index model: first summed over the technicians of each pair of depots, then as written."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.exact.arcs.connectivity import connectivity_cuts
from solver.exact.arcs.cuts import Cut
from solver.exact.arcs.graph import Graph
from solver.exact.arcs.loads import capacity_cuts, loads_of
from solver.exact.arcs.model import TwoIndexModel
from solver.exact.arcs.parity import odd_cuts
from solver.exact.arcs.ranges import grouped, ranges
from solver.exact.arcs.walks import read_calls
from solver.exact.goals import Goal
from solver.exact.network import Floats
from solver.exact.plans import legal_plan
from solver.exact.settlement import Settlement
from solver.exact.tree import Tree
from solver.model.options import Options
from solver.model.problem import Problem
from solver.model.solution import Solution

# The summed model gives way after so many whole-number solutions that are no plans.
MAX_UNDECIDED = 3


class ArcsProof(Settlement):
    def __init__(self, problem: Problem, options: Options, incumbent: Solution) -> None:
        super().__init__(problem, incumbent)
        self.options, self.graph = options, Graph(problem)
        self.grain = self.graph.grain
        self.technicians = ranges(problem, self.graph)
        self.loads = loads_of(problem, self.graph, self.technicians)
        self.random = np.random.default_rng(0)

    def _optimise(self, goal: Goal) -> Iterator[float]:
        problem, graph = self.problem, self.graph
        floor, most, cuts = -math.inf, None, []
        teams = grouped(self.technicians, lambda who: who.depots)
        if self.options.cuts and len(teams) < len(self.technicians):
            summed = TwoIndexModel(problem, graph, teams, goal)
            tree = Tree(summed, _Callbacks(self, goal, summed), is_last=False)
            for _ in tree.explore():
                yield tree.bound
                if len(tree.undecided) >= MAX_UNDECIDED:
                    break
            if (floor := tree.bound) == math.inf:
                return
            most = tree.most_values()[: summed.sums]
            cuts = [cut for _, cut in summed.cuts if max(cut.columns, default=0) < summed.sums]
        teams = [[who] for who in self.technicians]
        model = TwoIndexModel(problem, graph, teams, goal, most=most, orders_twins=self.options.inequalities)
        model.add(cuts)
        tree = Tree(model, _Callbacks(self, goal, model), is_last=True)
        for _ in tree.explore():
            yield max(floor, tree.bound)
            if floor >= goal.cutoff(self.best):
                return


@dataclass
class _Callbacks:
    proof: ArcsProof
    goal: Goal
    model: TwoIndexModel

    @property
    def cutoff(self) -> float:
        return self.goal.cutoff(self.proof.best)

    def separate(self, points: Floats) -> list[Cut]:
        """A cut on the sums holds however the technicians share the work, so those come first."""
        proof, model, cuts = self.proof, self.model, list[Cut]()
        if proof.options.cuts:
            cuts += odd_cuts(model.usage, points)
            cuts += (cut for load in proof.loads for cut in capacity_cuts(model.usage, load, points, proof.random))
        if not cuts:
            for tour in model.tours:
                cuts += connectivity_cuts(tour, points)
                if proof.options.cuts and len(model.tours) > 1:
                    cuts += odd_cuts(tour.usage, points)
        return list(dict.fromkeys(cuts))

    def offer(self, points: Floats) -> None:
        self.proof.consider(legal_plan(self.proof.problem, read_calls(self.model.tours, points)))

"""The tree of the two-index model, with the order in which cuts are looked for."""

import math

import numpy as np

from solver.exact.arcs.connectivity import connectivity_cuts
from solver.exact.arcs.cuts import Cut
from solver.exact.arcs.loads import CapacityCuts, loads_of
from solver.exact.arcs.model import TwoIndexModel
from solver.exact.arcs.parity import odd_cuts
from solver.exact.arcs.walks import read_calls
from solver.exact.choice import Search
from solver.exact.network import Floats
from solver.exact.plans import legal_plan
from solver.exact.tree import Tree


class TwoIndexTree(Tree[Floats, Cut]):
    """It is its own callbacks."""

    relaxation: TwoIndexModel

    def __init__(self, model: TwoIndexModel, search: Search, *, strengthens: bool, is_last: bool) -> None:
        super().__init__(model, self, is_last=is_last)
        self.search, self.strengthens = search, strengthens
        loads = loads_of(model.problem, model.graph, [who for tour in model.tours for who in tour.members])
        self.capacities = [CapacityCuts(model.usage, load) for load in loads]
        # A plan's objective is at least this value, plus the reduced cost of each column that it uses.
        self.root_value, self.root_costs = -math.inf, np.zeros(len(model.columns))

    @property
    def cutoff(self) -> float:
        return self.search.cutoff

    def separate(self, points: Floats) -> list[Cut]:
        """A cut on the sums holds however the technicians share the work, so those come first."""
        model, cuts = self.relaxation, list[Cut]()
        if self.strengthens:
            cuts += odd_cuts(model.usage, points)
            cuts += (cut for capacity in self.capacities for cut in capacity.broken_by(points))
        if not cuts:
            for tour in model.tours:
                cuts += connectivity_cuts(tour, points)
                if self.strengthens and len(model.tours) > 1:
                    cuts += odd_cuts(tour.usage, points)
        return list(dict.fromkeys(cuts))

    def offer(self, points: Floats) -> None:
        self.search.proof.consider(legal_plan(self.relaxation.problem, read_calls(self.relaxation.tours, points)))

    def _at_root(self, value: float, values: Floats, reduced_costs: Floats) -> None:
        self.root_value, self.root_costs = value, reduced_costs

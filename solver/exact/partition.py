"""The set-partitioning model: a variable for each listed route."""

from collections.abc import Sequence

import numpy as np
from mip import BINARY, CONTINUOUS, LinExpr, xsum

from solver.exact.goals import Goal
from solver.exact.labels import Integers, bits
from solver.exact.listing import Listing
from solver.exact.network import Floats
from solver.exact.relaxation import least_objective, new_model
from solver.problem import Call
from solver.units import TICKS_PER_MINUTE


class Partition:
    """Arrays over the routes run through the listings one after the other."""

    def __init__(self, listings: Sequence[Listing], goal: Goal, kept: Integers | None = None) -> None:
        """With `kept`, a choice among those routes. Without it, the relaxation over all of them."""
        self.listings, self.network = listings, listings[0].network
        sizes = [len(listing.visits) for listing in listings]
        self.is_relaxed = kept is None
        rows = slice(None) if kept is None else kept
        self.owner = np.repeat(np.arange(len(listings)), sizes)[rows]
        self.route = np.concatenate([np.arange(size) for size in sizes])[rows]
        self.visits = np.concatenate([listing.visits for listing in listings])[rows]
        self.minutes = np.concatenate([listing.work for listing in listings])[rows] / TICKS_PER_MINUTE
        self.waited = np.concatenate([listing.response for listing in listings])[rows] / TICKS_PER_MINUTE
        self.model = model = new_model()
        self.chosen = [model.add_var(var_type=CONTINUOUS if self.is_relaxed else BINARY) for _ in self.route]
        self.served = {node: self._count(self.visits >> node & 1, 1) for node in self.network.visits}
        self.used = xsum(self._count(self.owner == n, len(listing.twins)) for n, listing in enumerate(listings))
        model.objective = goal.objective(self)

    def solve(self, cutoff: float) -> float:
        """The least objective, which may be given as infinite if it is above the cutoff."""
        if self.is_relaxed:
            return least_objective(self.model, self.model.optimize(relax=True))
        self.model.cutoff = cutoff - self.model.objective_const
        self.model.max_mip_gap = self.model.max_mip_gap_abs = 0
        self.model.cuts = self.model.preprocess = 0
        return least_objective(self.model, self.model.optimize())

    def reduced_costs(self) -> Floats:
        return np.array([variable.rc for variable in self.chosen], float)

    def calls(self) -> dict[str, list[Call]]:
        free = [iter(listing.twins) for listing in self.listings]
        return {
            next(free[owner]).technician.id: self.listings[owner].calls(route)
            for owner, route, variable in zip(self.owner, self.route, self.chosen, strict=True)
            if variable.x > 0.5
        }

    def work(self) -> LinExpr:
        return self._sum(self.minutes)

    def spans(self) -> list[LinExpr]:
        return [self._sum(self.minutes * (self.visits >> node & 1)) for node in self.network.visits]

    def response(self) -> LinExpr:
        return self._sum(self.waited)

    def handed_on(self) -> LinExpr:
        others = np.array(
            [bits(self.network.planned_for_others({each.twins[0].technician.id})) for each in self.listings]
        )
        return self._sum(np.bitwise_count(self.visits & others[self.owner]))

    def _sum(self, weights: np.ndarray) -> LinExpr:
        places = np.flatnonzero(weights)
        variables = map(self.chosen.__getitem__, places.tolist())
        return LinExpr(expr=dict(zip(variables, weights[places].astype(float).tolist(), strict=True)))

    def _count(self, routes: np.ndarray, most: int) -> LinExpr:
        count = self.model.add_var(ub=most)
        self.model.add_constr(self._sum(routes) == count)
        return xsum([count])

"""The set-partitioning model: each visit is in one chosen column, which is a listed route or leaves it unserved."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np
from mip import LinExpr, xsum

from solver.exact.goals import Goal
from solver.exact.labels import Integers, bits
from solver.exact.network import Flags, Floats, Network
from solver.exact.relaxation import least_objective, new_model
from solver.model.calls import Call
from solver.model.technicians import Technician
from solver.model.units import TICKS_PER_MINUTE

NOBODY = -1


class Twin(Protocol):
    @property
    def technician(self) -> Technician: ...


class Listed(Protocol):
    """The routes that any of some twins could take."""

    network: Network
    # For each route: a bit for the node of each visit, its work, and the ticks until its urgent visits begin.
    visits: Integers
    work: Floats
    response: Floats

    @property
    def twins(self) -> Sequence[Twin]: ...

    def calls(self, route: int) -> list[Call]: ...


class Columns(NamedTuple):
    # The listing that a column comes from, or NOBODY, and its place there.
    owner: Integers
    route: Integers
    visits: Integers
    minutes: Floats
    response: Floats

    def take(self, chosen: Integers) -> "Columns":
        return Columns._make(field[chosen] for field in self)

    def serving(self, visit: int) -> Flags:
        return (self.visits >> visit & 1).astype(bool)


def all_columns(listings: Sequence[Listed]) -> Columns:
    nodes = np.array(list(listings[0].network.visits))
    parts: list[Sequence[np.ndarray]] = [(np.full_like(nodes, NOBODY), nodes, 1 << nodes, 0.0 * nodes, 0.0 * nodes)]
    for owner, listing in enumerate(listings):
        routes, minutes = np.arange(len(listing.visits)), np.array([listing.work, listing.response]) / TICKS_PER_MINUTE
        parts.append((np.full_like(routes, owner), routes, listing.visits, *minutes))
    return Columns._make(np.concatenate(fields) for fields in zip(*parts, strict=True))


class Partition:
    def __init__(self, listings: Sequence[Listed], columns: Columns, goal: Goal) -> None:
        self.listings, self.columns, self.network = listings, columns, listings[0].network
        self.model = model = new_model()
        self.variables = [model.add_var() for _ in columns.route]
        self.allowed = np.ones(len(self.variables), bool)
        self.problem, self.served = self.network.problem, {}
        for node, visit in self.network.visits.items():
            model.add_constr(self._sum(columns.serving(node)) == 1)
            self.served[visit.id] = 1 - self._sum(columns.serving(node) & (columns.owner == NOBODY))
        routes_used = [model.add_var(ub=len(listing.twins)) for listing in listings]
        for owner, count in enumerate(routes_used):
            model.add_constr(self._sum(columns.owner == owner) == count)
        self.used = xsum(routes_used)
        model.objective = goal.objective(self)

    def solve(self, allowed: Flags) -> float:
        """The least objective of the relaxation over these columns."""
        for column in np.flatnonzero(allowed != self.allowed).tolist():
            self.variables[column].ub = np.inf if allowed[column] else 0
        self.allowed = allowed
        return least_objective(self.model)

    def values(self) -> Floats:
        return np.fromiter(map(self.model.solver.var_get_x, self.variables), float, len(self.variables))

    def reduced_costs(self) -> Floats:
        return np.fromiter(map(self.model.solver.var_get_rc, self.variables), float, len(self.variables))

    def calls(self, chosen: Columns) -> dict[str, list[Call]]:
        free = [iter(listing.twins) for listing in self.listings]
        return {
            next(free[owner]).technician.id: self.listings[owner].calls(route)
            for owner, route in zip(chosen.owner.tolist(), chosen.route.tolist(), strict=True)
            if owner != NOBODY
        }

    def work(self) -> LinExpr:
        return self._sum(self.columns.minutes)

    def spans(self) -> list[LinExpr]:
        return [self._sum(self.columns.minutes * self.columns.serving(node)) for node in self.network.visits]

    def response(self) -> LinExpr:
        return self._sum(self.columns.response)

    def handed_on(self) -> LinExpr:
        others = [bits(self.network.planned_for_others([listing.twins[0].technician.id])) for listing in self.listings]
        # The last entry is NOBODY's.
        return self._sum(np.bitwise_count(self.columns.visits & np.array([*others, 0])[self.columns.owner]))

    def _sum(self, weights: np.ndarray) -> LinExpr:
        places = np.flatnonzero(weights)
        variables = map(self.variables.__getitem__, places.tolist())
        return LinExpr(expr=dict(zip(variables, weights[places].astype(float).tolist(), strict=True)))

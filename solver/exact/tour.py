"""The variables of a route, which all formulations share."""

from collections.abc import Sequence

import numpy as np
from mip import INTEGER, LinExpr, Model, Var, xsum

from solver.exact.network import END, START, Arc, Flags
from solver.exact.reachability import Reachability
from solver.model.units import TICKS_PER_MINUTE


class Tour:
    """The route of one technician, or the sum of the routes of several who share their depots.

    `x` counts the uses of each arc and `y` the calls at each node. The model's durations are minutes.
    """

    def __init__(self, model: Model, technicians: Sequence[Reachability], arcs: Flags) -> None:
        self.model, self.technicians = model, technicians
        self.reach = technicians[0]
        self.network = network = self.reach.network
        self.members = frozenset(reach.technician.id for reach in technicians)
        self.arcs = arcs
        most = [1 if node in network.visits else len(technicians) for node in range(network.size)]
        self.x: dict[Arc, Var] = {
            (i, j): model.add_var(var_type=INTEGER, ub=min(most[i], most[j]))
            for i, j in np.argwhere(self.arcs).tolist()
        }
        self.steps = {arc: self.reach.steps.item(arc) / TICKS_PER_MINUTE for arc in self.x}
        self.heads: list[list[int]] = [np.flatnonzero(row).tolist() for row in self.arcs]
        self.tails: list[list[int]] = [np.flatnonzero(column).tolist() for column in self.arcs.T]
        self.stops = [node for node in network.calls if self.heads[node] or self.tails[node]]
        self.visits = [node for node in self.stops if node in network.visits]
        self.wells = {node: network.wells[node] for node in self.stops if node in network.wells}
        # How many of the technicians leave their depot.
        self.used = model.add_var(var_type=INTEGER, ub=len(technicians))
        self.y: list[Var] = [self.used, self.used]
        self.y += [model.add_var(var_type=INTEGER, ub=most[node] * (node in self.stops)) for node in network.calls]
        self.work: LinExpr = LinExpr(list(self.x.values()), list(self.steps.values()))
        # The model's column for each arc, -1 where there is none.
        self.x_columns = np.full(self.arcs.shape, -1)
        self.x_columns[self.arcs] = [x.idx for x in self.x.values()]
        self.y_columns = np.array([y.idx for y in self.y])
        # When each node is begun, 0 if it is not called at. Filled in where the model has a timetable.
        self.begin: dict[int, LinExpr] = {}
        # Where the objective asks when an urgent visit begins: the soonest that it can, and how much later it does.
        self.soonest: dict[int, float] = {}
        self.lateness: dict[int, Var] = {}

    def add(self, row: LinExpr) -> None:
        self.model.add_constr(row)

    def leaving(self, node: int) -> LinExpr:
        return xsum(self.x[node, head] for head in self.heads[node])

    def entering(self, node: int) -> LinExpr:
        return xsum(self.x[tail, node] for tail in self.tails[node])

    @property
    def inner_arcs(self) -> list[Arc]:
        return [(i, j) for i, j in self.x if i != START and j != END]

    @property
    def most_visits(self) -> int:
        """The most visits whose samples fit in one route."""
        loads = np.sort(self.reach.samples[self.visits]).cumsum()
        return int((loads <= self.reach.technician.capacity).sum())

    @property
    def most_stops(self) -> int:
        """The Q of a unit-demand model. Key calls take a position, though they fill no capacity."""
        visits = self.most_visits
        return visits + min(len(self.stops) - len(self.visits), 2 * visits)

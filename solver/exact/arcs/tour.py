"""The variables and rows of one technician's route, or of the sum of the routes between two depots."""

from collections.abc import Sequence

import numpy as np
from mip import INTEGER, LinExpr, Model

from solver.exact.arcs.cuts import Edges, Usage
from solver.exact.arcs.graph import Graph
from solver.exact.arcs.ranges import Range
from solver.exact.network import Flags, Floats
from solver.model.problem import Problem
from solver.model.units import TICKS_PER_MINUTE


def new_columns(model: Model, most: Sequence[int] | np.ndarray) -> np.ndarray:
    """A whole-number variable for each upper bound."""
    return np.array([model.add_var(var_type=INTEGER, ub=int(bound)).idx for bound in most], int)


def weighted(model: Model, columns: np.ndarray, weights: Floats | float = 1.0) -> LinExpr:
    """No column may come twice."""
    terms = zip(columns.tolist(), np.broadcast_to(weights, len(columns)).tolist(), strict=True)
    return LinExpr(expr={model.vars[column]: weight for column, weight in terms if weight})


class Tour:
    """Numbers are those of Krushinsky and Van Woensel. Their z is split into drives and services, so (5) holds."""

    def __init__(self, model: Model, problem: Problem, graph: Graph, members: Sequence[Range], live: Flags) -> None:
        """`live` has the drives that are worth a variable."""
        self.model, self.graph, self.members = model, graph, members
        # Which of the graph's arcs the tour has, and which of the day's visits.
        self.drives = np.flatnonzero(live & np.any([who.drives for who in members], axis=0))
        self.services = np.flatnonzero(np.any([who.services for who in members], axis=0))
        self.visits, visit_of = np.unique(graph.visit_of[self.services], return_inverse=True)
        self.arcs_of = [np.flatnonzero(visit_of == visit) for visit in range(len(self.visits))]

        self.used = new_columns(model, [len(members)])
        self.serves = new_columns(model, [1] * len(self.visits))
        self.x = new_columns(model, [1] * len(self.services))
        # The drive from one stop to the next uses no arc twice.
        self.z = new_columns(model, [len(self.visits) + len(members)] * len(self.drives))

        # Its arcs are the services, the drives, and the two that join its depots to the hub.
        depots = graph.pairs([members[0].depots])
        tails, heads, ticks = (
            np.concatenate([services[self.services], drives[self.drives]])
            for services, drives in zip(graph.services, graph.drives, strict=True)
        )
        self.tails = np.concatenate([tails, [graph.hub], depots[1]])
        self.heads = np.concatenate([heads, graph.leaving[depots[0]], [graph.hub]])
        self.columns = np.concatenate([self.x, self.z, self.used, self.used])
        self.work = weighted(model, self.columns[:-2], ticks / TICKS_PER_MINUTE)
        self.usage = Usage(
            graph.places,
            Edges(graph.place_of[np.array([tails, heads])[:, len(self.x) :]], self.z),
            Edges(graph.visit_ends[:, self.visits], self.serves),
            Edges(depots, self.used),
            is_single=len(members) == 1,
        )

        self._conserve_flow()
        # A visit is served in one of its directions (16), and nobody goes out for nothing.
        for column, arcs in zip(self.serves.tolist(), self.arcs_of, strict=True):
            model.add_constr(weighted(model, self.x[arcs]) == model.vars[column])
        model.add_constr(weighted(model, self.used) <= weighted(model, self.serves))
        samples = np.array([problem.visits[visit].samples for visit in self.visits.tolist()], float)
        self._limit(weighted(model, self.serves, samples), [who.samples for who in members])
        self._limit(self.work, [who.work / TICKS_PER_MINUTE for who in members])

    def _conserve_flow(self) -> None:
        """A node is left as often as it is entered (4)."""
        for node in range(self.graph.hub):
            entering, leaving = (self.columns[ends == node] for ends in (self.heads, self.tails))
            if len(np.setxor1d(entering, leaving)):
                self.model.add_constr(weighted(self.model, entering) == weighted(self.model, leaving))

    def _limit(self, amount: LinExpr, limits: Sequence[float]) -> None:
        """The samples fit in the coolers (2), or the work in the shifts."""
        if amount.expr:
            self.model.add_constr(amount <= weighted(self.model, self.used, max(limits)))
            if min(limits) < max(limits):
                self.model.add_constr(amount <= sum(limits))

"""The two-index model: tours, and their sums over all technicians."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from mip import LinExpr, xsum

from solver.exact.arcs.cuts import Cut, Edges, Usage
from solver.exact.arcs.graph import Graph
from solver.exact.arcs.ranges import Range, grouped
from solver.exact.arcs.tour import Tour, new_columns, weighted
from solver.exact.goals import Cost, Goal
from solver.exact.network import Floats
from solver.exact.relaxation import Relaxation, SolverError, new_model
from solver.model.problem import Problem
from solver.model.units import TICKS_PER_MINUTE


class TwoIndexModel(Relaxation[Floats, Cut]):
    """A solution is the value of each column. The sums come first, and have the same columns in all models of a day."""

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        teams: Sequence[Sequence[Range]],
        goal: Goal,
        *,
        most: np.ndarray | None = None,
        orders_twins: bool = False,
    ) -> None:
        """Each team shares a tour. `most` limits the sums."""
        self.problem, self.graph, self.model = problem, graph, new_model()
        model, technicians = self.model, [who for team in teams for who in team]
        # A road is the drives between two places, in either direction.
        ends = np.sort(graph.place_of[np.array([graph.drives.tails, graph.drives.heads])], axis=0)
        roads, self.road_of = np.unique(ends, axis=1, return_inverse=True)
        depots = sorted({who.depots for who in technicians})
        counts = len(problem.visits), len(depots), roads.shape[1]
        if most is None:
            most = np.repeat([1, len(technicians), len(problem.visits) + len(technicians)], counts)
        self.sums = len(most)
        served, routes, driven = np.split(new_columns(model, most), np.cumsum(counts[:2]))
        self.usage = Usage(
            graph.places,
            Edges(roads, driven),
            Edges(graph.visit_ends, served),
            Edges(graph.pairs(depots), routes),
            is_single=len(technicians) == 1,
        )

        self.tours = [Tour(model, problem, graph, team, most[driven][self.road_of] > 0) for team in teams]
        # With its sum at most 1, no visit is served twice (3). The goal says how many must be served.
        self._add_up(served, [(tour.visits, tour.serves) for tour in self.tours])
        self._add_up(routes, [([depots.index(tour.members[0].depots)], tour.used) for tour in self.tours])
        self._add_up(driven, [(self.road_of[tour.drives], tour.z) for tour in self.tours])
        if orders_twins:
            self._order_twins()
        self.served = {visit.id: weighted(model, served[[number]]) for number, visit in enumerate(problem.visits)}
        self.used = weighted(model, routes)
        model.objective = self._objective(goal, technicians)
        super().__init__(model)
        # Who serves what comes first, then the sums, then directions and drives.
        self.rank[self.sums :] = 1
        self.rank[np.concatenate([tour.serves for tour in self.tours])] = -1

    def _add_up(self, sums: np.ndarray, parts: Sequence[tuple[Sequence[int] | np.ndarray, np.ndarray]]) -> None:
        """Each part is some columns, after the number of the sum that each belongs to."""
        terms: list[list[int]] = [[] for _ in sums]
        for numbers, columns in parts:
            for number, column in zip(numbers, columns.tolist(), strict=True):
                terms[number].append(column)
        for total, own in zip(sums.tolist(), terms, strict=True):
            self.model.add_constr(weighted(self.model, np.array(own, int)) == self.model.vars[total])

    def _order_twins(self) -> None:
        """Technicians who could swap routes take them in the order of each route's largest visit."""
        model, visits = self.model, self.problem.visits
        alone = {tour.members[0]: tour for tour in self.tours if len(tour.members) == 1}
        for twins in grouped(alone, lambda who: who.twin_key):
            for first, second in pairwise(alone[who] for who in twins):
                order = np.lexsort(
                    [[-visits[n].service for n in first.visits], [-visits[n].samples for n in first.visits]]
                )
                model.add_constr(weighted(model, second.used) <= weighted(model, first.used))
                for rank, column in enumerate(second.serves[order].tolist()):
                    model.add_constr(weighted(model, first.serves[order[:rank]]) >= model.vars[column])

    def _objective(self, goal: Goal, technicians: Sequence[Range]) -> LinExpr:
        if isinstance(goal, Cost):
            return goal.objective(self)
        # Drives that cost nothing would stray. All work together weighs too little to lift a plan past the cutoff.
        most_work = 1 + sum(who.work for who in technicians) / TICKS_PER_MINUTE
        return goal.objective(self) + 0.25 / most_work * self.work()

    def work(self) -> LinExpr:
        return xsum(tour.work for tour in self.tours)

    def spans(self) -> list[LinExpr]:
        return [tour.work / len(tour.members) for tour in self.tours]

    def response(self) -> LinExpr:
        raise SolverError("the two-index model does not know when a visit begins")

    def handed_on(self) -> LinExpr:
        planned = [self.problem.planned_technician.get(visit.id) for visit in self.problem.visits]
        total = LinExpr()
        for tour in self.tours:
            keeps = {None, *(who.technician.id for who in tour.members)}
            total += weighted(self.model, tour.serves[[planned[visit] not in keeps for visit in tour.visits]])
        return total

    def cuts_on_sums(self) -> list[Cut]:
        return [cut for _, cut in self.cuts if max(cut.columns, default=0) < self.sums]

    def points(self, values: Floats) -> Floats:
        return values

    def row(self, cut: Cut) -> LinExpr:
        terms = dict(zip(map(self.variables.__getitem__, cut.columns), cut.weights, strict=True))
        return LinExpr(expr=terms, const=-cut.least, sense=">")

    def exclude(self, points: Floats) -> None:
        raise SolverError("connected tours of single technicians are not the plan that the model took them for")

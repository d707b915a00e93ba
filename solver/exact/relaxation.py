"""A model's linear relaxation, which CBC solves again from its last basis as bounds change and cuts come and go."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from mip import CBC, CONTINUOUS, Constr, LinExpr, LP_Method, Model, OptimizationStatus, xsum

from solver.exact.cuts import Cut, Point
from solver.exact.network import Floats
from solver.exact.tour import Tour

# A cut is dropped once it has been slack at so many nodes in a row. It is found again if it is needed.
MAX_SLACK_NODES = 6


class SolverError(RuntimeError):
    """CBC gave no answer that a proof could rest on."""


def new_model() -> Model:
    model = Model(solver_name=CBC)
    model.verbose = 0
    model.lp_method = model.lp_reopt_method = LP_Method.DUAL
    model.lp_reopt_presolve = False
    return model


def least_objective(model: Model) -> float:
    """Of the linear relaxation. It is infinite if there is no solution."""
    status = model.optimize(relax=True)
    if status == OptimizationStatus.INFEASIBLE:
        return math.inf
    if status != OptimizationStatus.OPTIMAL:
        raise SolverError(f"a relaxation ended with the status {status.name}")
    return float(model.objective_value)


class Relaxation:
    """Arrays over the variables cover the whole-number ones, in the order of `columns`."""

    def __init__(self, tours: Sequence[Tour]) -> None:
        self.tours, self.model = tours, tours[0].model
        self.variables = list(self.model.vars)
        self.integers = [variable for variable in self.variables if variable.var_type != CONTINUOUS]
        self.columns = np.array([variable.idx for variable in self.integers])
        self.lower = np.array([variable.lb for variable in self.integers], np.int32)
        self.upper = np.array([variable.ub for variable in self.integers], np.int32)
        self.cuts: list[tuple[Constr, Cut]] = []
        self.ages = np.zeros(0, int)
        self.solves = 0

    def restrict(self, lower: np.ndarray, upper: np.ndarray) -> None:
        for index in np.flatnonzero(lower != self.lower).tolist():
            self.integers[index].lb = lower.item(index)
        for index in np.flatnonzero(upper != self.upper).tolist():
            self.integers[index].ub = upper.item(index)
        self.lower, self.upper = lower, upper

    def solve(self) -> float:
        self.solves += 1
        return least_objective(self.model)

    def values(self) -> Floats:
        return np.fromiter(map(self.model.solver.var_get_x, self.integers), float, len(self.integers))

    def reduced_costs(self) -> Floats:
        return np.fromiter(map(self.model.solver.var_get_rc, self.integers), float, len(self.integers))

    def points(self, values: Floats) -> list[Point]:
        """Call it straight after a solve, with the values that it gave."""
        by_column, points = self._by_column(values), []
        for tour in self.tours:
            y = by_column[tour.y_columns]
            begins = {node: soonest * y[node] + tour.lateness[node].x for node, soonest in tour.soonest.items()}
            points.append(Point(tour.members, by_column[tour.x_columns], y, begins))
        return points

    def on_arcs(self, values: Floats) -> dict[str, Floats]:
        """For each technician, the matrix of the values that belong to their arcs."""
        by_column = self._by_column(values)
        return {name: by_column[tour.x_columns] for tour in self.tours for name in tour.members}

    def lateness_costs(self) -> dict[str, dict[int, float]]:
        """For each technician, the reduced cost of a minute's delay at each urgent visit."""
        return {
            name: {node: max(0, variable.rc) for node, variable in tour.lateness.items()}
            for tour in self.tours
            for name in tour.members
        }

    def _by_column(self, values: Floats) -> Floats:
        # One spare place at the end gives the arcs without a column their zero.
        by_column = np.zeros(len(self.variables) + 1)
        by_column[self.columns] = values
        return by_column

    def add(self, cuts: Iterable[Cut]) -> None:
        for cut in cuts:
            row = np.zeros(len(self.variables) + 1)
            for tour in self.tours:
                if tour.members <= cut.members:
                    row[tour.x_columns] = cut.arcs
                    np.add.at(row, tour.y_columns, cut.calls)
                    if cut.begin is not None:
                        row[tour.y_columns[cut.begin]] += tour.soonest[cut.begin]
                        row[tour.lateness[cut.begin].idx] = 1
            columns = np.flatnonzero(row[:-1])
            terms = dict(zip(map(self.variables.__getitem__, columns.tolist()), row[columns].tolist(), strict=True))
            self.cuts.append((self.model.add_constr(LinExpr(expr=terms, const=-cut.least, sense=">"), "cut"), cut))
        self.ages = np.pad(self.ages, (0, len(self.cuts) - len(self.ages)))

    def exclude(self, points: Sequence[Point]) -> None:
        """Forbids these routes of single technicians: one of their arcs goes, or someone who stays home goes out."""
        changes = LinExpr()
        for tour, point in zip(self.tours, points, strict=True):
            driven = [x for arc, x in tour.x.items() if point.x[arc] > 0.5]
            changes += len(driven) - xsum(driven) if driven else tour.used
        self.model.add_constr(changes >= 1)

    def age_cuts(self) -> None:
        """Call it straight after a solve that found a solution."""
        slack = np.array([abs(row.slack) > 1e-4 for row, _ in self.cuts], bool)
        self.ages = (self.ages + 1) * slack

    def drop_cuts(self, max_age: int = MAX_SLACK_NODES) -> None:
        stale = self.ages >= max_age
        if stale.any():
            self.model.remove([self.cuts[index][0] for index in np.flatnonzero(stale)])
            self.cuts = [self.cuts[index] for index in np.flatnonzero(~stale)]
            self.ages = self.ages[~stale]

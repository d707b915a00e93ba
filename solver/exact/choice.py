"""Chooses the best plan among listed routes, by branch and bound over the partition."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Protocol

import numpy as np

from solver.exact.branching import WHOLE
from solver.exact.goals import Goal
from solver.exact.network import Flags, Floats
from solver.exact.partition import Columns, Listed, Partition, all_columns
from solver.exact.plans import legal_plan
from solver.exact.relaxation import SolverError
from solver.model.solution import Solution

FIRST_COLUMNS = 500


class Keeper(Protocol):
    def consider(self, plan: Solution | None) -> None:
        """Keeps the plan if it is the best so far."""


class Search(Protocol):
    """The search for a plan that beats the best one at a goal."""

    goal: Goal

    @property
    def proof(self) -> Keeper: ...

    @property
    def cutoff(self) -> float: ...


def choose(listings: Sequence[Listed], search: Search) -> Iterator[float]:
    """Yields a rising bound. It searches ever more of the columns, those with the least reduced costs first."""
    columns = all_columns(listings)
    whole = Partition(listings, columns, search.goal)
    value = whole.solve(whole.allowed)
    yield value
    if value >= search.cutoff:
        return
    # No plan with a column has an objective below that column's bound.
    bounds = value + whole.reduced_costs()
    rising, size = np.argsort(bounds, kind="stable"), FIRST_COLUMNS
    while True:
        beyond = bounds.item(rising[size]) if size < len(rising) else math.inf
        kept = rising[:size][bounds[rising[:size]] < search.cutoff]
        for bound in _search(Partition(listings, columns.take(kept), search.goal), search):
            yield min(bound, beyond)
        yield beyond
        if beyond >= search.cutoff:
            return
        size *= 4


def _search(partition: Partition, search: Search) -> Iterator[float]:
    """Ends when no plan of these columns is below the cutoff."""
    numbers = count(1)
    # Among equal bounds the newest node comes first, which leads down to a plan.
    nodes = [(-math.inf, 0, np.packbits(partition.allowed))]
    while nodes and nodes[0][0] < search.cutoff:
        yield nodes[0][0]
        allowed = np.unpackbits(heapq.heappop(nodes)[2], count=len(partition.allowed)).astype(bool)
        value = partition.solve(allowed)
        if value >= search.cutoff:
            continue
        values = partition.values()
        used = np.flatnonzero(values > WHOLE)
        if (values[used] > 1 - WHOLE).all():
            calls = partition.calls(partition.columns.take(used))
            search.proof.consider(legal_plan(partition.network.problem, calls))
            if value < search.cutoff:
                raise SolverError("the chosen routes are not as good as their listing says")
            continue
        allowed = allowed & (value + partition.reduced_costs() < search.cutoff)
        for banned in _halves(partition.columns, values, list(partition.network.visits)):
            heapq.heappush(nodes, (round(value, 6), -next(numbers), np.packbits(allowed & ~banned)))


def _halves(columns: Columns, values: Floats, visits: list[int]) -> tuple[Flags, Flags]:
    """Parts the columns of one visit by who serves it, or by a visit that shares its route (Ryan and Foster)."""
    used = np.flatnonzero(values > WHOLE)
    support, shares = columns.take(used), values[used]
    owners = np.unique(support.owner)
    serving = np.array([support.serving(visit) for visit in visits])
    traits = np.concatenate([support.owner == owners[:, None], serving])
    fractionality = np.abs((serving * shares) @ traits.T - 0.5)
    row, trait = np.unravel_index(fractionality.argmin(), fractionality.shape)
    if fractionality.min() > 0.49:
        # The columns in doubt are different orders of the same visits.
        column = np.abs(shares - 0.5).argmin()
        row, side = serving[:, column].argmax(), np.arange(len(values)) == used[column]
    elif trait < len(owners):
        side = columns.owner == owners[trait]
    else:
        side = columns.serving(visits[trait - len(owners)])
    own = columns.serving(visits[row])
    return own & side, own & ~side

"""One search's solution, as Python sees it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.budget import Budget, Progress
from solver.search.encoding import Encoding
from solver.search.layout import BEST, DRAFTS, KEPT, NEVER, Records, new_search
from solver.search.steps import fill, load
from solver.trials import Calls
from solver.units import COST_PER_MINUTE


class Snapshot(NamedTuple):
    sizes: Records
    nodes: Records


class Board:
    def __init__(self, encoding: Encoding, seed: int) -> None:
        self.encoding, self.day = encoding, encoding.day
        self.search = new_search(self.day, seed)
        self.tally = self.search.tally
        self.crew = len(encoding.problem.technicians)
        self.visits = self.day.node[: len(encoding.problem.visits)]

    @property
    def routes(self) -> Records:
        return self.search.route[: self.crew]

    def set_out(self, routes: Sequence[Calls]) -> None:
        """Starts afresh from these routes, and forgets the best so far."""
        for technician, calls in enumerate(routes):
            self.encoding.write(self.search, technician, calls)
        self.tally["best_shortfall"], self.tally["slack"] = NEVER, 0
        load(self.day, self.search)

    def kept(self) -> Snapshot:
        """The solution that the search stands on."""
        rows = self._shelf(KEPT)
        sizes = self.search.route["size"][rows].copy()
        return Snapshot(sizes, self.search.stop["node"][rows, : sizes.max()].copy())

    def restore(self, snapshot: Snapshot) -> None:
        self.routes["size"] = snapshot.sizes
        self.search.stop["node"][: self.crew, : snapshot.nodes.shape[1]] = snapshot.nodes
        load(self.day, self.search)

    def broken(self) -> list[int]:
        """The technicians whose routes break a rule."""
        return [int(number) for number in np.flatnonzero(~self.routes["fits"] | (self.routes["overtime"] > 0))]

    def fill(self, *, thorough: bool) -> int:
        """Inserts what fits, higher priorities and remote visits first, and counts it."""
        order = np.lexsort((-self.visits["remoteness"], -self.visits["worth"]))
        return fill(self.day, self.search, order, thorough)

    def _shelf(self, shelf: int) -> slice:
        first = self.crew * (shelf + 1) + DRAFTS
        return slice(first, first + self.crew)

    def best(self) -> list[Calls]:
        first = self._shelf(BEST).start
        return [self.encoding.read(self.search, first + number, number) for number in range(self.crew)]

    @property
    def score(self) -> tuple[int, int]:
        return int(self.tally["best_shortfall"]), int(self.tally["best_cost"])

    @property
    def unserved(self) -> int:
        """In the best solution. Each priority's worth is a digit of the shortfall."""
        count, shortfall = 0, self.score[0]
        for worth in sorted(self.encoding.worth.values(), reverse=True):
            count, shortfall = count + shortfall // worth, shortfall % worth
        return count

    def report(self, budget: Budget, fraction: float, iterations: int) -> None:
        objective = self.score[1] / COST_PER_MINUTE
        budget.on_progress(Progress(min(1.0, fraction), budget.spent, iterations, objective, self.unserved))

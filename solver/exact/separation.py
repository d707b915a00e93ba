"""Which cuts are looked for in a relaxed solution, and in what order."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from solver.exact.cuts import Cut, Passage, Point, loop_cuts, passage_cuts, passages
from solver.exact.maxflow import Support
from solver.exact.network import END, START, Network
from solver.exact.reach import Reach
from solver.exact.resource_cuts import capacity_cuts, late_path_cuts


class Separator:
    def __init__(self, network: Network, reaches: Sequence[Reach]) -> None:
        self.network, self.reaches = network, reaches
        self.timed = {reach.technician.id: reach for reach in reaches if reach.is_timed}
        self.needs = [*passages(network), *_one_way_round(network, reaches)]

    def cuts(self, points: Sequence[Point]) -> list[Cut]:
        """A cut on the sum of all routes does the work of one for each, so those come first."""
        total = Point(
            frozenset().union(*(point.members for point in points)),
            np.sum([point.x for point in points], axis=0),
            np.sum([point.y for point in points], axis=0),
        )
        cuts = [*self._on_routes(total), *capacity_cuts(self.reaches, total)]
        if cuts or len(points) == 1:
            return cuts
        return [cut for point in points for cut in self._on_routes(point)]

    def _on_routes(self, point: Point) -> Iterator[Cut]:
        support = Support(point.x)
        yield from loop_cuts(self.network, point, support)
        yield from passage_cuts(self.needs, point, support)
        if point.members & self.timed.keys():
            yield from late_path_cuts([r for r in self.reaches if r.technician.id in point.members], point)


def _one_way_round(network: Network, reaches: Sequence[Reach]) -> Iterator[Passage]:
    """Where every route costs the same backwards, one of two chosen visits need never come before the other."""
    problem = network.problem
    locations = [*(place.location for place in network.places.values()), *(t.start for t in problem.technicians)]
    travel = problem.travel[np.ix_(locations, locations)]
    reversible = (
        (travel == travel.T).all()
        and all(visit.key_center == visit.return_center for visit in problem.visits)
        and all(reach.technician.start == reach.technician.end and not reach.is_timed for reach in reaches)
    )
    if not reversible or len(network.visits) < 2:
        return
    row = {node: index for index, node in enumerate(network.places)}
    depot = len(row)

    def spread(pair: tuple[int, int]) -> int:
        a, b = (row[node] for node in pair)
        return travel.item(a, b) + travel.item(depot, a) + travel.item(depot, b)

    first, second = max(combinations(network.visits, 2), key=spread)
    yield Passage(first, (START,), (first,), (second,))
    yield Passage(second, (second,), (END,), (START, first))

"""Which cuts are looked for in a relaxed solution, and in what order."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.exact.capacity_cuts import capacity_cuts
from solver.exact.clock_cuts import Clock
from solver.exact.cuts import Cut, Passage, Point, loop_cuts, passage_cuts, passages
from solver.exact.maxflow import Support
from solver.exact.network import END, START, Network
from solver.exact.reach import Reach
from solver.exact.symmetry import one_way_round


class Separator:
    def __init__(self, network: Network, reaches: Sequence[Reach]) -> None:
        self.network, self.reaches = network, reaches
        self.clocks: dict[frozenset[str], Clock | None] = {}
        self.needs = list(passages(network))
        if order := one_way_round(reaches):
            first, second = order
            self.needs += [
                Passage(first, (START,), (first,), (second,)),
                Passage(second, (second,), (END,), (START, first)),
            ]

    def cuts(self, points: Sequence[Point]) -> list[Cut]:
        """A cut on the sum of all routes does the work of one for each, so those come first."""
        total = Point(
            frozenset().union(*(point.members for point in points)),
            np.sum([point.x for point in points], axis=0),
            np.sum([point.y for point in points], axis=0),
            {node: sum(point.begins[node] for point in points) for node in points[0].begins},
        )
        cuts = [*self._on_routes(total), *capacity_cuts(self.reaches, total)]
        if cuts or len(points) == 1:
            return cuts
        return [cut for point in points for cut in self._on_routes(point)]

    def _on_routes(self, point: Point) -> Iterator[Cut]:
        support = Support(point.x)
        yield from loop_cuts(self.network, point, support)
        yield from passage_cuts(self.needs, point, support)
        if clock := self._clock(point.members):
            yield from clock.reachability_cuts(point)
            yield from clock.late_path_cuts(point)
            yield from clock.duration_cuts(point)

    def _clock(self, members: frozenset[str]) -> Clock | None:
        if members not in self.clocks:
            crew = [reach for reach in self.reaches if reach.technician.id in members]
            self.clocks[members] = Clock(crew) if any(reach.is_timed for reach in crew) else None
        return self.clocks[members]

"""Which cuts are looked for in a relaxed solution, and in what order."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.exact.capacity_cuts import capacity_cuts
from solver.exact.cuts import Cut, Point, RequiredPath, loop_cuts, path_cuts, required_paths
from solver.exact.maxflow import Support
from solver.exact.network import END, START, Network
from solver.exact.reachability import Reachability
from solver.exact.symmetry import one_way_round
from solver.exact.time_cuts import TimeBounds


class Separator:
    def __init__(self, network: Network, reaches: Sequence[Reachability]) -> None:
        self.network, self.reaches = network, reaches
        self.time_bounds: dict[frozenset[str], TimeBounds | None] = {}
        self.needs = list(required_paths(network))
        if order := one_way_round(reaches):
            first, second = order
            self.needs += [
                RequiredPath(first, (START,), (first,), (second,)),
                RequiredPath(second, (second,), (END,), (START, first)),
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
        yield from path_cuts(self.needs, point, support)
        if bounds := self._time_bounds(point.members):
            yield from bounds.reachability_cuts(point)
            yield from bounds.late_path_cuts(point)
            yield from bounds.duration_cuts(point)

    def _time_bounds(self, members: frozenset[str]) -> TimeBounds | None:
        if members not in self.time_bounds:
            technicians = [reach for reach in self.reaches if reach.technician.id in members]
            self.time_bounds[members] = (
                TimeBounds(technicians) if any(reach.is_timed for reach in technicians) else None
            )
        return self.time_bounds[members]

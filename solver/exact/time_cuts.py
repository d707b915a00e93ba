"""Cuts that bring the clock into a model with no timetable. All of them hold for a sum of routes too."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.exact.cuts import MARGIN, Cut, Point
from solver.exact.maxflow import EMPTY, Support, potentials
from solver.exact.network import END, START, Flags, Floats
from solver.exact.reachability import Reachability
from solver.model.units import TICKS_PER_MINUTE

MAX_PATHS = 20
# A cut on a duration must be broken by so many minutes.
MINUTES_MARGIN = 0.2


class TimeBounds:
    """The limits that hold whichever of a tour's technicians drives a route, in minutes."""

    def __init__(self, technicians: Sequence[Reachability]) -> None:
        def least(ticks: list[Floats]) -> Floats:
            return np.asarray(np.min(ticks, axis=0) / TICKS_PER_MINUTE)

        self.steps = least([np.where(reach.arcs, reach.steps, np.inf) for reach in technicians])
        self.earliest = least([reach.earliest for reach in technicians])
        self.latest = -least([-reach.latest for reach in technicians])
        self.after = least([reach.after for reach in technicians])
        self.hold = -least([-reach.hold for reach in technicians])
        self.visits = [node for node in technicians[0].network.visits if np.isfinite(self.steps[node]).any()]
        self.detours = [(node, *arcs) for node in self.visits for arcs in self._timely_arcs(node, technicians)]

    def _timely_arcs(self, visit: int, technicians: Sequence[Reachability]) -> Iterator[tuple[int, int, Flags]]:
        """The arcs that the way to a visit can use, and those of the way from it."""
        to, back = np.zeros((2, *self.steps.shape), bool)
        for reach in technicians:
            steps, latest = np.where(reach.arcs, reach.steps, np.inf), reach.latest
            to |= reach.earliest[:, None] + steps + reach.paths[:, visit] <= latest[visit]
            since = reach.paths[visit][:, None] + steps
            back |= (reach.earliest[visit] + since <= latest) & (since + reach.after <= reach.hold[visit])
        yield START, visit, to
        yield visit, END, back

    def reachability_cuts(self, point: Point) -> Iterator[Cut]:
        """After Lysgaard: the route of a visit gets there, and home from there, on arcs that leave it in time."""
        for visit, source, sink, timely in self.detours:
            demand = point.y[visit] - MARGIN
            if demand > 0 and (inside := Support(point.x * timely).bottleneck((source,), (sink,), demand)):
                heads, calls = np.zeros((2, len(point.y)))
                heads[list(inside)], calls[visit] = 1, -1
                yield Cut(point.members, np.outer(1 - heads, heads) * timely, calls)

    def duration_cuts(self, point: Point) -> Iterator[Cut]:
        """The way to a visit, and the way home, take at least as long as the cheapest flow along the solution."""
        for visit in self.visits:
            if point.y[visit] < MARGIN:
                continue
            if visit in point.begins:
                yield from self._way_cut(point, visit, (START, visit), -self.earliest[START], visit)
            elif self.latest[visit] < self.latest[END] - 2 * self.after[visit]:
                yield from self._way_cut(point, visit, (START, visit), self.latest[visit] - self.earliest[START])
            if self.hold[visit] < self.latest[END] - self.earliest[visit]:
                yield from self._way_cut(point, visit, (visit, END), self.hold[visit])

    def _way_cut(
        self, point: Point, visit: int, ends: tuple[int, int], allowed: float, begin: int | None = None
    ) -> Iterator[Cut]:
        """The way may take `allowed` minutes, plus the begin at the node given."""
        level = potentials(point.x, self.steps, *ends, point.y[visit])
        # Any path takes the rise in level from its one end to the other, less what its arcs save on their own rises.
        saved = np.maximum(0, level - level[:, None] - self.steps)
        saved[saved < 1e-9] = 0
        calls = np.zeros_like(point.y)
        calls[visit] = allowed - (level[ends[1]] - level[ends[0]])
        if (saved * point.x).sum() + calls @ point.y + (point.begins[begin] if begin else 0) < -MINUTES_MARGIN:
            yield Cut(point.members, saved, calls, begin=begin)

    def late_path_cuts(self, point: Point) -> Iterator[Cut]:
        """Tournament inequalities (Ascheuer, Fischetti and Groetschel) on paths of visits that miss a window."""
        earliest, latest = self.earliest.tolist(), (self.latest + EMPTY).tolist()
        steps, x = self.steps.tolist(), point.x.tolist()
        heads = {i: [j for j in self.visits if x[i][j] > EMPTY] for i in self.visits}
        # Each entry is a path, the begin at its last visit, and how far its forward arcs fall short of a whole path.
        stack, found = [([node], earliest[node], 0.0) for node in self.visits], 0
        while stack and found < MAX_PATHS:
            path, time, short = stack.pop()
            for head in heads[path[-1]]:
                shorter = short + 1 - sum(x[node][head] for node in path)
                if head in path or shorter > 1 - MARGIN:
                    continue
                begin = max(earliest[head], time + steps[path[-1]][head])
                if begin <= latest[head]:
                    stack.append(([*path, head], begin, shorter))
                    continue
                found += 1
                arcs = np.zeros_like(point.x)
                arcs[np.ix_([*path, head], [*path, head])] = -np.triu(np.ones((len(path) + 1,) * 2), 1)
                yield Cut(point.members, arcs, np.zeros_like(point.y), 1 - len(path))

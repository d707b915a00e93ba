"""What each technician can do at all: their limits, and the arcs that a route of theirs could use."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from solver.exact.arcs.graph import Arcs, Graph
from solver.exact.network import Flags, Floats
from solver.model.problem import Problem
from solver.model.technicians import Technician


@dataclass(frozen=True, eq=False)
class Range:
    technician: Technician
    # The most work and samples of a route. Both are finite.
    work: int
    samples: int
    drives: Flags
    services: Flags
    # The least work from each node to the end depot.
    home: Floats

    @property
    def depots(self) -> tuple[int, int]:
        return self.technician.start, self.technician.end

    @property
    def twin_key(self) -> Hashable:
        """The same for technicians who could swap any routes."""
        return self.depots, self.work, self.samples, self.services.tobytes(), self.technician.planned


def ranges(problem: Problem, graph: Graph) -> list[Range]:
    # The way along a pipe can be quicker than the road, or the only way there is.
    lengths = np.full((graph.hub, graph.hub), np.inf)
    for arcs in (graph.drives, graph.services):
        np.minimum.at(lengths, (arcs.tails, arcs.heads), arcs.ticks)
    least = dijkstra(csgraph_from_dense(lengths, null_value=np.inf))
    # No drive between two stops is longer than a path through every node.
    longest_drive = min(int(problem.travel.max()), graph.hub * int(graph.drives.ticks.max(initial=0)))
    most_work = int(graph.service.sum()) + (len(problem.visits) + 1) * longest_drive
    all_samples = sum(visit.samples for visit in problem.visits)

    def range_of(who: Technician) -> Range:
        # With no window, nobody waits, so a route lasts as long as its work.
        work = max(0, min(who.latest_return - who.available, who.max_duration, most_work))
        before, after = least[graph.leaving[graph.place[who.start]]], least[:, graph.place[who.end]]

        def in_reach(arcs: Arcs) -> Flags:
            fits: Flags = before[arcs.tails] + arcs.ticks + after[arcs.heads] <= work
            return fits

        able = np.array([problem.may_serve(who, visit) and visit.samples <= who.room for visit in problem.visits])
        services = in_reach(graph.services) & able[graph.visit_of] & (who.available <= who.latest_return)
        return Range(who, work, min(who.room, all_samples), in_reach(graph.drives), services, after)

    return [range_of(technician) for technician in problem.technicians]


def grouped(technicians: Iterable[Range], key: Callable[[Range], Hashable]) -> list[list[Range]]:
    groups: dict[Hashable, list[Range]] = {}
    for technician in technicians:
        groups.setdefault(key(technician), []).append(technician)
    return list(groups.values())

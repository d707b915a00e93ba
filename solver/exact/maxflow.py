"""Minimum cuts and cheapest flows in the support of a relaxed solution, which has only a few arcs at each node."""

import math
from collections.abc import Collection

import numpy as np

from solver.exact.network import Floats

EMPTY = 1e-6


class Support:
    def __init__(self, flow: Floats) -> None:
        # For each node, the room that is left on the arc from each of its neighbours.
        self.room: list[dict[int, float]] = [{} for _ in flow]
        for tail, head in np.argwhere(flow > EMPTY).tolist():
            self.room[head][tail] = flow.item(tail, head)
            self.room[tail].setdefault(head, 0.0)

    def bottleneck(
        self, sources: Collection[int], sinks: Collection[int], demand: float, closed: Collection[int] = ()
    ) -> set[int] | None:
        """The sinks' side of a cut that lets less than `demand` through without the closed nodes, if there is one."""
        room = self.room
        while demand > EMPTY:
            towards, source = _search_back(room, sources, sinks, closed)
            if source is None:
                return set(towards).difference(closed)
            path, node = [], source
            while (following := towards[node]) is not None:
                path.append((node, following))
                node = following
            pushed = min([room[head][tail] for tail, head in path])
            demand -= pushed
            if demand <= EMPTY:
                break
            if room is self.room:
                room = [arcs.copy() for arcs in room]
            for tail, head in path:
                room[head][tail] -= pushed
                room[tail][head] += pushed
        return None


def _search_back(
    room: list[dict[int, float]], sources: Collection[int], sinks: Collection[int], closed: Collection[int]
) -> tuple[dict[int, int | None], int | None]:
    """The next node towards a sink from each node met, and the source at which the search ended."""
    towards: dict[int, int | None] = dict.fromkeys((*sinks, *closed))
    queue = list(sinks)
    for head in queue:
        for tail, left in room[head].items():
            if left > EMPTY and tail not in towards:
                towards[tail] = head
                if tail in sources:
                    return towards, tail
                queue.append(tail)
    return towards, None


def potentials(flow: Floats, lengths: Floats, source: int, sink: int, demand: float) -> Floats:
    """The dual solution of the cheapest way to send `demand` within `flow`, by successive shortest paths."""
    tails, heads = np.nonzero(flow > EMPTY)
    # Arc number n has its reverse at ~n, which counts from the end of each list.
    ends = list(zip([*tails.tolist(), *heads[::-1].tolist()], [*heads.tolist(), *tails[::-1].tolist()], strict=True))
    costs = [*lengths[tails, heads].tolist(), *(-lengths[tails, heads][::-1]).tolist()]
    room = [*flow[tails, heads].tolist(), *[0.0] * len(tails)]
    leaving: list[list[tuple[int, int, float]]] = [[] for _ in flow]
    for arc, (tail, head) in enumerate(ends):
        leaving[tail].append((arc, head, costs[arc]))
    levels = np.zeros(len(flow))
    while demand > EMPTY:
        distance, by_arc = _shortest_tree(leaving, room, source)
        if sink not in by_arc:
            break
        levels, path = np.minimum(distance, distance[sink]), [by_arc[sink]]
        while (node := ends[path[-1]][0]) != source:
            path.append(by_arc[node])
        pushed = min([room[arc] for arc in path])
        for arc in path:
            room[arc] -= pushed
            room[~arc] += pushed
        demand -= pushed
    return levels


def _shortest_tree(
    leaving: list[list[tuple[int, int, float]]], room: list[float], source: int
) -> tuple[list[float], dict[int, int]]:
    """Bellman and Ford's method: each node's distance, and the arc by which it is reached."""
    distance, by_arc, queue = [math.inf] * len(leaving), {}, [source]
    distance[source] = 0
    for tail in queue:
        for arc, head, cost in leaving[tail]:
            if room[arc] > EMPTY and distance[tail] + cost < distance[head] - EMPTY:
                distance[head], by_arc[head] = distance[tail] + cost, arc
                queue.append(head)
    return distance, by_arc

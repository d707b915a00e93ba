"""Minimum cuts in the support of a relaxed solution, which has only a few arcs at each node."""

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

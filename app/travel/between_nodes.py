"""Follows a van along the links of a network, to where it turns and on from there."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from app.travel.network import Network
from app.travel.times import TravelTimes
from solver import NO_ROAD
from solver.internal import LARGEST

# The ticks to each end of its link that a van may drive to. At a node, it is that node and zero.
Position = dict[str, int]


@dataclass(frozen=True)
class Links:
    """The solver's `Geography` for a day on a network. A van turns round only on a link that leads both ways."""

    is_exact: ClassVar[bool] = True

    times: TravelTimes
    network: Network
    _rows: dict[str, NDArray[np.int32]] = field(default_factory=dict, repr=False, compare=False)

    def ticks_from(self, start: int, turns: Sequence[tuple[int, float]], targets: Sequence[int]) -> NDArray[np.int32]:
        names = self.times.names
        position = {names[start]: 0}
        for toward, share in turns:
            whole = int(self._ticks(position, [names[toward]])[0])
            _, position = self.driven(position, names[toward], round(share * whole))
        return self._ticks(position, [names[target] for target in targets])

    def via(self, position: Position, target: str) -> list[str]:
        """The nodes that the shortest way passes. It has neither the one that the van is at, nor the target."""
        return [node for node in self._way(position, target)[:-1] if position.get(node) != 0]

    def driven(self, position: Position, target: str, ticks: int) -> tuple[list[str], Position]:
        """The nodes that a van reaches in so many ticks toward the target, and where it then is."""
        if not ticks or not (way := self._way(position, target)):
            return [], position
        first = way[0]
        if ticks < position[first]:
            return [], {node: left - ticks if node == first else left + ticks for node, left in position.items()}
        arrivals = (position[first] + self._from_node(first, way)).tolist()
        count = sum(arrival <= ticks for arrival in arrivals)
        reached = [node for node in way[:count] if position.get(node) != 0]
        behind, beyond = way[count - 1], ticks - arrivals[count - 1]
        if not beyond or count == len(way):
            return reached, {behind: 0}
        ahead, length = way[count], arrivals[count] - arrivals[count - 1]
        back = self._between(ahead, behind)
        may_turn = back != NO_ROAD and not self.network.via(ahead, behind, back)
        return reached, {ahead: length - beyond} | ({behind: -(-back * beyond // length)} if may_turn else {})

    def _way(self, position: Position, target: str) -> list[str]:
        """From an end of the van's link to the target. Empty if there is none."""
        onward = {node: self._between(node, target) for node in position}
        first = min(position, key=lambda node: position[node] + onward[node])
        if onward[first] == NO_ROAD:
            return []
        return [first] if first == target else [first, *self.network.via(first, target, onward[first]), target]

    def _ticks(self, position: Position, targets: Sequence[str]) -> NDArray[np.int32]:
        least = np.min([left + self._from_node(node, targets) for node, left in position.items()], axis=0)
        return np.where(least < NO_ROAD, np.minimum(least, LARGEST), NO_ROAD).astype(np.int32)

    def _between(self, origin: str, target: str) -> int:
        if origin in self.times.index and target in self.times.index:
            return self.times.between(origin, target)
        return int(self._from_node(origin, [target])[0])

    def _from_node(self, origin: str, targets: Sequence[str]) -> NDArray[np.int64]:
        index = self.network.index
        if origin not in index:
            return np.array([0 if target == origin else NO_ROAD for target in targets], np.int64)
        if origin not in self._rows:
            # The last column stands for the nodes that no link names.
            self._rows[origin] = np.append(self.network.ticks_around([origin], self.network.nodes)[0], NO_ROAD)
        return self._rows[origin][[index.get(target, -1) for target in targets]].astype(np.int64)

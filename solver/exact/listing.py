"""Lists each route that a better plan could use. Tight rules, which loosen an arc model, leave few of them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.exact.labels import WORK, Integers, LabelExtender, Labels, Prices, bits, joined, undominated
from solver.exact.network import END, Floats
from solver.exact.reachability import Reachability
from solver.model.calls import Call

MAX_ROUTES = 300_000


class TooManyRoutesError(Exception):
    pass


class Level(NamedTuple):
    """What is kept of the labels of one length, to trace a route back."""

    last: np.ndarray
    parent: np.ndarray


class Listing:
    """For each set of visits, the best orders in which one of `twins` can serve it."""

    def __init__(self, twins: Sequence[Reachability], prices: Prices, max_labels: int) -> None:
        self.twins, self.network = twins, twins[0].network
        self.levels: list[Level] = []
        self.labels_made = 0
        extender = LabelExtender(twins[0], prices)
        ends = self._extend_all(extender, max_labels)
        ended = joined(ends)
        visits, spent = ended.called & bits(self.network.visits), [ended.spent[WORK], extender.response(ended)]
        best = undominated(visits, np.array(spent))
        self.visits: Integers = visits[best]
        self.work: Floats = spent[0][best]
        self.response: Floats = spent[1][best]
        self.length = np.repeat(np.arange(len(ends)), [len(end.last) for end in ends])[best]
        self.parent = ended.parent[best]

    def calls(self, route: int) -> list[Call]:
        place, calls = self.parent[route], []
        for level in self.levels[self.length[route] : 0 : -1]:
            calls.append(self.network.calls[level.last.item(place)])
            place = level.parent[place]
        return calls[::-1]

    def _extend_all(self, extender: LabelExtender, max_labels: int) -> list[Labels]:
        """The whole routes of each length."""
        labels, ends = extender.start(), []
        while True:
            self.levels.append(Level(labels.last.astype(np.int8), labels.parent.astype(np.int32)))
            ends.append(extender.extend(labels, END))
            longer = []
            for node in self.network.calls:
                extended = extender.extend(labels, node)
                longer.append(extended.take(undominated(extended.called, extended.spent)))
                self.labels_made += len(longer[-1].last)
                if self.labels_made > max_labels:
                    raise TooManyRoutesError
            before, labels = len(labels.last), joined(longer)
            size = len(labels.last)
            if not size:
                return ends
            # Levels that are still growing take about as long to shrink again, so the limit would be reached later.
            if size > before and 2 * self.labels_made + size * (size / before - 1) > max_labels:
                raise TooManyRoutesError

"""Guesses how a partial route will end, so that a beam can compare routes that have made different key stops."""

import numpy as np

from solver.arrange.labels import Label, Step
from solver.arrange.order import Order
from solver.stretch import is_timely, join
from solver.units import NO_ROAD


class Outlook:
    def __init__(self, order: Order, path: list[Step]) -> None:
        """`path` is the visits and then the end."""
        problem = order.problem
        self.travel = problem.travel
        self.path = path
        targets = np.array([step.location for step in path])
        sources = np.array([order.technician.origin, *targets[:-1]])
        legs = self.travel[sources, targets].astype(np.int64) % NO_ROAD
        self.tails = [path[-1].stretch]
        for step, leg in zip(reversed(path[:-1]), reversed(legs[1:].tolist()), strict=True):
            self.tails.append(join(step.stretch, leg, self.tails[-1]))
        self.tails.reverse()
        # For each gap and key stop, the least that the stop adds in this gap or a later one.
        least = np.zeros((len(path), len(order.key_stops)), np.int64)
        for index, (call, first_gap, last_gap) in enumerate(order.key_stops):
            center = problem.place(call)
            added = (
                self.travel[sources, center.location] - legs + self.travel[center.location, targets] + center.service
            )
            added[:first_gap] = NO_ROAD
            least[: last_gap + 1, index] = np.minimum.accumulate(added[last_gap::-1])[::-1]
        self.least: list[list[int]] = least.tolist()

    def owed(self, gap: int, made: int) -> int:
        """The work of the key stops that are not among the bits of `made`."""
        return sum(added for index, added in enumerate(self.least[gap]) if not made >> index & 1)

    def promise(self, label: Label, gap: int, owed: int) -> tuple[int, bool, int]:
        """The lower, the better."""
        leg = self.travel.item(label.location, self.path[gap].location) % NO_ROAD
        tail = self.tails[gap]
        return label.excess, not is_timely(join(label.stretch, leg, tail)), label.work + leg + tail.work + owed

"""Guesses how a partial route will end, so that a beam can compare routes that have made different key stops."""

import numpy as np

from solver.arrange.order import Order
from solver.model.steps import Step, call_step, leg
from solver.model.units import NO_ROAD, UNLIMITED
from solver.timetable.labels import Label
from solver.timetable.segments import is_timely, join, segment_of


class CompletionEstimate:
    def __init__(self, order: Order, path: list[Step]) -> None:
        """`path` is the visits and then the end."""
        self.problem = problem = order.problem
        self.path = path
        sources = [order.technician.origin, *(step.exit for step in path[:-1])]
        targets = [step.entry for step in path]
        legs = [leg(problem, source, target) for source, target in zip(sources, targets, strict=True)]

        if problem.labs:
            # A segment takes each holding time to the end of the route.
            path = [step._replace(max_hold=UNLIMITED) for step in path]
        self.tails = [segment_of(path[-1])]
        for step, drive in zip(reversed(path[:-1]), reversed(legs[1:]), strict=True):
            self.tails.append(join(segment_of(step), drive, self.tails[-1]))
        self.tails.reverse()
        # For each gap and key stop, the least that the stop adds in this gap or a later one.
        least = np.zeros((len(path), len(order.key_stops)), np.int64)
        for index, (call, first_gap, last_gap) in enumerate(order.key_stops):
            center = call_step(problem, call)
            added = problem.travel[sources, center.entry] - np.array(legs, np.int64)
            added += problem.travel[center.exit, targets] + center.service
            added[:first_gap] = NO_ROAD
            least[: last_gap + 1, index] = np.minimum.accumulate(added[last_gap::-1])[::-1]
        self.least: list[list[int]] = least.tolist()

    def owed(self, gap: int, made: int) -> int:
        """The work of the key stops that are not among the bits of `made`."""
        return sum(added for index, added in enumerate(self.least[gap]) if not made >> index & 1)

    def score(self, label: Label, gap: int, owed: int) -> tuple[int, bool, int]:
        """Sorts labels from the most promising: by excess, by whether the rest can be on time, and by work."""
        drive = leg(self.problem, label.location, self.path[gap].entry)
        tail = self.tails[gap]
        return label.excess, not is_timely(join(label.segment, drive, tail)), label.work + drive + tail.work + owed

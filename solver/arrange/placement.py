"""Places key stops, calls at labs and the break into a fixed order of visits, and gives each pipe its direction.

It is dynamic programming over labels. Each round adds one call to every label. The result is exact unless a round has
more labels than the beam is wide.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from solver.arrange.estimate import CompletionEstimate
from solver.arrange.order import Order
from solver.model.steps import Step, call_step, end_step
from solver.timetable.extension import Extension
from solver.timetable.labels import Label


class _State(NamedTuple):
    gap: int
    # A bit for each key stop that has been made.
    made: int


_Labels = list[tuple[_State, Label]]


def effort(order: Order) -> int:
    """The most labels that are tried for each one that the beam holds."""
    moves = len(order.key_stops) + 1 + order.has_directions
    return (len(order.visits) + len(order.key_stops)) * moves * (len(order.problem.labs) + 1)


def place(order: Order, width: int, *, lenient: bool = False) -> list[Label]:
    """The whole routes that keep the limits on time and the roads or, if `lenient`, those that come close."""
    return _Placement(order, width, lenient).run()


class _Placement:
    def __init__(self, order: Order, width: int, lenient: bool) -> None:
        self.order, self.width, self.lenient = order, width, lenient
        self.visits = [[call_step(order.problem, call) for call in ways] for ways in order.ways]
        self.key_steps = [call_step(order.problem, stop.call) for stop in order.key_stops]
        self.extension = Extension(order.problem, order.technician)
        path = (call_step(order.problem, call) for call in order.visits)
        self.estimate = CompletionEstimate(order, [*path, end_step(order.technician)])

    def run(self) -> list[Label]:
        labels = self._best((_State(0, 0), label) for label in self.extension.first())
        for _ in range(len(self.visits) + len(self.key_steps)):
            moves = cache(self._moves)
            labels = self._best(
                (after, way)
                for state, label in labels
                for after, step in moves(state)
                for way in self.extension.onward(label, step)
            )
        routes = (way for _, label in labels for way in self.extension.home(label))
        return list(filter(self._is_acceptable, routes))

    def _is_acceptable(self, label: Label) -> bool:
        return self.lenient or not label.excess

    def _moves(self, state: _State) -> list[tuple[_State, Step]]:
        gap, made = state
        waiting = [(index, stop) for index, stop in enumerate(self.order.key_stops) if not made >> index & 1]
        moves = [(_State(gap, made | 1 << i), self.key_steps[i]) for i, stop in waiting if stop.first_gap <= gap]
        if gap < len(self.visits) and all(stop.last_gap > gap for _, stop in waiting):
            moves += [(_State(gap + 1, made), step) for step in self.visits[gap]]
        return moves

    def _best(self, reached: Iterable[tuple[_State, Label]]) -> _Labels:
        """The most promising labels that no other dominates."""
        labels = [(state, label) for state, label in reached if self._is_acceptable(label)]
        owed = cache(self.estimate.owed)
        labels.sort(key=lambda item: self.estimate.score(item[1], item[0].gap, owed(*item[0])))
        fronts: defaultdict[tuple[_State, int, bool], list[Label]] = defaultdict(list)
        best: _Labels = []
        for state, label in labels:
            front = fronts[state, label.location, label.owes_break]
            if not any(other.dominates(label) for other in front):
                front.append(label)
                best.append((state, label))
                if len(best) == self.width:
                    break
        return best

"""Places key stops and the break into a fixed order of visits, by dynamic programming over labels.

Each round adds one call to every label. The result is exact unless a round has more labels than the beam is wide.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from solver.arrange.labels import Label, Step, departures
from solver.arrange.order import Order
from solver.arrange.outlook import Outlook
from solver.problem import Window


class _State(NamedTuple):
    gap: int
    # A bit for each key stop that has been made.
    made: int


_Labels = list[tuple[_State, Label]]


def effort(order: Order) -> int:
    """The most labels that are tried for each one that the beam holds."""
    return (len(order.visits) + len(order.key_stops)) * (len(order.key_stops) + 1)


def place(order: Order, width: int, *, lenient: bool = False) -> list[Label]:
    """The whole routes that keep the limits on time and the roads or, if `lenient`, those that come close."""
    return _Placement(order, width, lenient).run()


class _Placement:
    def __init__(self, order: Order, width: int, lenient: bool) -> None:
        self.order, self.width, self.lenient = order, width, lenient
        self.technician, self.travel = order.technician, order.problem.travel
        self.visits = [Step.of(order.problem, call) for call in order.visits]
        self.key_steps = [Step.of(order.problem, stop.call) for stop in order.key_stops]
        self.end = Step(None, self.technician.end, 0, Window(end=self.technician.deadline))
        self.outlook = Outlook(order, [*self.visits, self.end])

    def run(self) -> list[Label]:
        labels = self._best((_State(0, 0), label) for label in departures(self.technician))
        for _ in range(len(self.visits) + len(self.key_steps)):
            moves = cache(self._moves)
            labels = self._best(
                (after, self._go(label, step)) for state, label in labels for after, step in moves(state)
            )
        return [route for _, label in labels if self._stands(route := self._finish(label))]

    def _go(self, label: Label, step: Step) -> Label:
        return label.then(self.travel.item(label.location, step.location), step)

    def _stands(self, label: Label) -> bool:
        return self.lenient or not label.excess

    def _moves(self, state: _State) -> list[tuple[_State, Step]]:
        gap, made = state
        waiting = [(index, stop) for index, stop in enumerate(self.order.key_stops) if not made >> index & 1]
        moves = [(_State(gap, made | 1 << i), self.key_steps[i]) for i, stop in waiting if stop.first_gap <= gap]
        if gap < len(self.visits) and all(stop.last_gap > gap for _, stop in waiting):
            moves.append((_State(gap + 1, made), self.visits[gap]))
        return moves

    def _with_and_without_break(self, label: Label) -> Iterator[Label]:
        pause = self.technician.break_
        if not (pause and label.owes_break):
            yield label
            return
        if label.stretch.ready <= pause.latest:
            yield label
        rest = Step(None, label.location, pause.duration, Window(pause.earliest, pause.latest))
        yield label.then(0, rest)._replace(owes_break=False)

    def _finish(self, label: Label) -> Label:
        pause = self.technician.break_
        if pause and label.owes_break:
            return self._go(label, self.end._replace(window=Window(end=min(pause.latest, self.technician.deadline))))
        return self._go(label, self.end)

    def _best(self, reached: Iterable[tuple[_State, Label]]) -> _Labels:
        """The most promising labels that no other dominates."""
        labels = [(s, way) for s, label in reached for way in self._with_and_without_break(label) if self._stands(way)]
        owed = cache(self.outlook.owed)
        labels.sort(key=lambda item: self.outlook.promise(item[1], item[0].gap, owed(*item[0])))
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

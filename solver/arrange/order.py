"""One technician's order of visits, and the key stops that it needs."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.arrange.directions import CrewDirections, least_driving, ways_of
from solver.evaluation.trials import without_spare_stops
from solver.model.calls import Call, StopKind
from solver.model.problem import Problem
from solver.model.technicians import Technician


class KeyStop(NamedTuple):
    """Gap g lies before visit g of the order, and the last gap before the drive home."""

    call: Call
    first_gap: int
    last_gap: int


def parts_in(calls: Iterable[Call]) -> tuple[str, ...]:
    return tuple(call.id for call in calls if call.kind == StopKind.VISIT)


class Order:
    def __init__(self, problem: Problem, technician: Technician, names: Sequence[str], crews: CrewDirections) -> None:
        self.problem, self.technician, self.names = problem, technician, tuple(names)
        # For each visit, a call for each direction that it may have, and the one that drives least.
        self.ways = [ways_of(problem, name, crews) for name in names]
        self.visits = least_driving(problem, technician, self.ways)
        gaps = {Call(StopKind.KEY_RETURN, key.return_center): (0, len(names)) for key in technician.keys}
        for index, name in enumerate(names):
            visit = problem.visit[name]
            if center := problem.pickup_center(visit):
                gaps.setdefault(Call(StopKind.KEY_PICKUP, center), (0, index))
            if visit.return_center and problem.key_holder.get(name, technician.id) == technician.id:
                gaps[Call(StopKind.KEY_RETURN, visit.return_center)] = (index + 1, len(names))
        self.key_stops = [KeyStop(call, *span) for call, span in gaps.items()]

    def just_in_time(self) -> tuple[Call, ...]:
        """Each pickup right before its first well, and each return right after its last."""
        keyed = [((index, 2), call) for index, call in enumerate(self.visits)]
        for call, first_gap, last_gap in self.key_stops:
            keyed.append(((last_gap, 1) if call.kind == StopKind.KEY_PICKUP else (first_gap, 0), call))
        return tuple(call for _, call in sorted(keyed))

    @property
    def has_choices(self) -> bool:
        """Whether there is any stop to place, or any direction to choose."""
        may_call = self.problem.labs and (self.visits or self.technician.has_samples)
        return bool(self.key_stops or may_call or self.has_directions)

    @property
    def has_directions(self) -> bool:
        return any(len(ways) > 1 for ways in self.ways)

    def adopt(self, hint: Sequence[Call]) -> tuple[Call, ...] | None:
        """The hint without the calls that this order does not need, if what is left fits it."""
        key_stops = {stop.call: stop for stop in self.key_stops}
        needed = {*(call for ways in self.ways for call in ways), *key_stops}
        labs = {Call(StopKind.DEPOT, name) for name in self.problem.lab}
        calls = [call for at, call in enumerate(hint) if call in labs or (call in needed and hint.index(call) == at)]
        if key_stops.keys() - set(calls) or parts_in(calls) != self.names:
            return None
        gap = 0
        for call in calls:
            gap += call.kind == StopKind.VISIT
            if call in key_stops and not key_stops[call].first_gap <= gap <= key_stops[call].last_gap:
                return None
        return without_spare_stops(self.problem, self.technician, calls)

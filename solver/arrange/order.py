"""One technician's order of visits, and the key stops that it needs."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.model.problem import Call, Problem, StopKind, Technician


class KeyStop(NamedTuple):
    """Gap g lies before visit g of the order, and the last gap before the drive home."""

    call: Call
    first_gap: int
    last_gap: int


class Order:
    def __init__(self, problem: Problem, technician: Technician, names: Sequence[str]) -> None:
        self.problem = problem
        self.technician = technician
        self.visits = [Call(StopKind.VISIT, name) for name in names]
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

    def adopt(self, hint: Sequence[Call]) -> tuple[Call, ...] | None:
        """The hint without the calls that this order does not need, if what is left fits it."""
        key_stops = {stop.call: stop for stop in self.key_stops}
        needed = {*self.visits, *key_stops}
        calls = tuple(dict.fromkeys(call for call in hint if call in needed))
        if len(calls) < len(needed) or [call for call in calls if call not in key_stops] != self.visits:
            return None
        gap = 0
        for call in calls:
            if call not in key_stops:
                gap += 1
            elif not key_stops[call].first_gap <= gap <= key_stops[call].last_gap:
                return None
        return calls

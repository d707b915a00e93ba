"""The graph that every model is written on. A key center is two nodes, a pickup and a return."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.calls import Call, StopKind
from solver.model.hours import hours_of
from solver.model.places import Place, Priority, Visit
from solver.model.problem import Problem
from solver.model.technicians import Technician
from solver.model.units import NO_ROAD

# The depots of whichever technician a model speaks of.
START, END = 0, 1

Arc = tuple[int, int]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


class Keys(NamedTuple):
    """The nodes at which a well's key is collected and handed back."""

    pickup: int
    back: int


class Network:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        keyed = [(v.id, v.key_center, v.key_return or v.key_center) for v in problem.visits if v.key_center is not None]
        calls = [
            *(Call(StopKind.VISIT, visit.id) for visit in problem.visits),
            *(Call(StopKind.KEY_PICKUP, pickup) for _, pickup, _ in keyed),
            *(Call(StopKind.KEY_RETURN, back) for _, _, back in keyed),
        ]
        self.calls = dict(enumerate(dict.fromkeys(calls), start=END + 1))
        self.size = END + 1 + len(self.calls)
        self.places: dict[int, Place] = {node: problem.place(call) for node, call in self.calls.items()}
        self.hours = {node: hours_of(place) for node, place in self.places.items()}
        self.visits = {node: place for node, place in self.places.items() if isinstance(place, Visit)}
        self.urgent = [node for node, visit in self.visits.items() if visit.priority == Priority.URGENT]
        node = {call: number for number, call in self.calls.items()}
        self.wells = {
            node[Call(StopKind.VISIT, well)]: Keys(
                node[Call(StopKind.KEY_PICKUP, pickup)], node[Call(StopKind.KEY_RETURN, back)]
            )
            for well, pickup, back in keyed
        }
        wells_of = defaultdict(list)
        for well, keys in self.wells.items():
            for key_stop in keys:
                wells_of[key_stop].append(well)
        # The wells that each pickup and each return is made for.
        self.wells_of: dict[int, list[int]] = dict(wells_of)
        self.service = np.array([0, 0, *(place.service for place in self.places.values())], float)

    def planned_for_others(self, names: Collection[str]) -> list[int]:
        """The visits that the plan in force gives to someone else than these technicians."""
        planned = self.problem.planned_technician
        return [node for node, visit in self.visits.items() if planned.get(visit.id) not in (None, *names)]

    def steps(self, technician: Technician) -> Floats:
        """Ticks from beginning at one node to arriving at the next: infinite where no route can go that way."""
        locations = [technician.start, technician.end, *(place.location for place in self.places.values())]
        travel = self.problem.travel[np.ix_(locations, locations)]
        return np.where((travel != NO_ROAD) & self._key_order(), travel + self.service[:, None], np.inf)

    def _key_order(self) -> Flags:
        allowed = ~np.eye(self.size, dtype=bool)
        allowed[:, START] = allowed[END, :] = allowed[START, END] = False
        for well, (pickup, back) in self.wells.items():
            allowed[START, [well, back]] = allowed[[pickup, well], END] = False
            allowed[well, pickup] = allowed[back, well] = False
            at_pickup, at_back = set(self.wells_of[pickup]), set(self.wells_of[back])
            # A route that makes both calls then has a well between them.
            if at_pickup <= at_back or at_back <= at_pickup:
                allowed[pickup, back] = allowed[back, pickup] = False
        return allowed

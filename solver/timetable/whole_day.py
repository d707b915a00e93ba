"""A day with all its places, served or not, and its routes in the two forms that they take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from solver.model.calls import Call, StopKind
from solver.model.problem import Problem
from solver.model.solution import Route, Stop
from solver.model.steps import Step, call_step, exit_of, leg
from solver.model.timed_stops import CALLS, Stops, StopState, TimedStop
from solver.rules.labs import trips


class Geography(Protocol):
    """Travel times from a point on the road, for a day whose places have coordinates or lie on a network."""

    @property
    def is_exact(self) -> bool:
        """Whether it knows the roads, so that a van has no other way."""

    def ticks_from(self, start: int, turns: Sequence[tuple[int, float]], targets: Sequence[int]) -> NDArray[np.int32]:
        """From where a van is that left `start`, and turned each time after that share of the way to a location."""


class Samples(NamedTuple):
    """The visits whose samples travel together."""

    taken: list[TimedStop]
    # The index of the stop that takes them. None if they are still aboard when the stops end.
    handed_in: int | None


@dataclass(frozen=True)
class WholeDay:
    """What the stops of a day under way refer to."""

    # The day before anyone has set out.
    problem: Problem
    # The location of each depot, by its id. Depots, key centers and visits share no id.
    depots: Mapping[str, int]
    geography: Geography | None = None
    # Whether a van on the road may be turned.
    divert: bool = False

    def step(self, name: str) -> Step:
        """What a stop at that depot, key center or visit asks for. A pickup and a return ask the same."""
        return self._steps[name]

    @cached_property
    def _steps(self) -> dict[str, Step]:
        return {name: self._step(name) for name in (*self.depots, *self.problem.key_center, *self.problem.visit)}

    def _step(self, name: str) -> Step:
        if name in self.problem.lab:
            return call_step(self.problem, Call(StopKind.DEPOT, name))
        if name in self.depots:
            return Step(StopKind.DEPOT, name, self.depots[name], self.depots[name])
        return call_step(
            self.problem, Call(StopKind.VISIT if name in self.problem.visit else StopKind.KEY_PICKUP, name)
        )

    def is_open(self, stop: TimedStop) -> bool:
        """Whether the stop begins within the hours of its place."""
        return stop.id is None or self.step(stop.id).hours.is_open(stop.begin)

    def entry(self, stop: TimedStop) -> int:
        """The location at which the technician arrives for a stop that is no break."""
        step = self.step(stop.id or "")
        return step.exit if stop.reversed else step.entry

    def exit(self, stop: TimedStop) -> int:
        """The location from which they drive on. A pipe that is given up is left where it was entered."""
        step = self.step(stop.id or "")
        return step.entry if stop.reversed != (stop.state == StopState.ABORTED) else step.exit

    def leg(self, origin: TimedStop, destination: TimedStop) -> int:
        return leg(self.problem, self.exit(origin), self.entry(destination))

    def route(self, technician: str, stops: Sequence[TimedStop]) -> Route:
        """The stops as the rules read them, which is without the aborted ones."""
        read, location = [], self.problem.technician[technician].start
        for stop in stops:
            if stop.state != StopState.ABORTED:
                is_call = stop.type in CALLS or (stop.type == StopKind.DEPOT and stop.id in self.problem.lab)
                place = stop.id if is_call else None, self.entry(stop) if stop.id else location
                times = stop.arrival, stop.begin, stop.departure
                read.append(Stop(stop.type, *place, *times, stop.keys, stop.role, stop.reversed))
            location = self.exit(stop) if stop.id else location
        return Route(technician, tuple(read), sum(stop.travel for stop in stops), sum(stop.service for stop in stops))

    def samples(self, technician: str, stops: Sequence[TimedStop]) -> list[Samples]:
        """The samples of each trip."""
        index = [number for number, stop in enumerate(stops) if stop.state != StopState.ABORTED]
        return [
            Samples([stops[index[n]] for n in trip.taken], None if trip.handed_in is None else index[trip.handed_in])
            for trip in trips(self.problem, self.problem.technician[technician], self.route(technician, stops))
        ]

    def aboard(self, technician: str, stops: Sequence[TimedStop]) -> list[TimedStop]:
        """The visits whose samples are in the van after these stops."""
        last = self.samples(technician, stops)[-1]
        return last.taken if last.handed_in is None else []


def timed_stops(problem: Problem, route: Route, start: str, end: str) -> Stops:
    """A solution's route as planned stops. `start` and `end` are the ids of its depots."""
    depots, timed, driven = {StopKind.START: start, StopKind.END: end}, [], 0
    for before, stop in zip(route.stops[:1] + route.stops, route.stops, strict=False):
        if stop.kind == StopKind.BREAK:
            travel = driven = stop.arrival - before.departure
        else:
            travel, driven = leg(problem, exit_of(problem, before), stop.location) - driven, 0
        service = problem.place(Call(stop.kind, stop.id)).service if stop.id else 0
        name, times = depots.get(stop.kind, stop.id), (stop.arrival, stop.begin, stop.departure, travel, service)
        timed.append(TimedStop(stop.kind, name, *times, stop.keys, role=stop.role, reversed=stop.reversed))
    return tuple(timed)

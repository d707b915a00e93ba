"""A day with all its places, served or not, and its routes in the two forms that they take."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.model.problem import Call, Problem, StopKind
from solver.model.solution import Route, Stop
from solver.model.steps import Step, call_step, leg
from solver.model.timed_stops import CALLS, Stops, StopState, TimedStop


@dataclass(frozen=True)
class WholeDay:
    """What the stops of a day under way refer to."""

    # The day before anyone has set out.
    problem: Problem
    # The location of each depot, by its id. Depots, key centers and visits share no id.
    depots: Mapping[str, int]

    def step(self, name: str) -> Step:
        """What a stop at that depot, key center or visit asks for. A pickup and a return ask the same."""
        if name in self.depots:
            return Step(StopKind.DEPOT, name, self.depots[name], self.depots[name])
        return call_step(
            self.problem, Call(StopKind.VISIT if name in self.problem.visit else StopKind.KEY_PICKUP, name)
        )

    def leg(self, origin: str, destination: str) -> int:
        return leg(self.problem, self.step(origin).exit, self.step(destination).entry)

    def route(self, technician: str, stops: Stops) -> Route:
        """The stops as the rules read them, which is without the aborted ones."""
        read, location = [], self.problem.technician[technician].start
        for stop in stops:
            location = self.step(stop.id).entry if stop.id else location
            if stop.state != StopState.ABORTED:
                name = stop.id if stop.type in CALLS else None
                read.append(Stop(stop.type, name, location, stop.arrival, stop.begin, stop.departure, stop.keys))
        return Route(technician, tuple(read), sum(stop.travel for stop in stops), sum(stop.service for stop in stops))


def timed_stops(problem: Problem, route: Route, start: str, end: str) -> Stops:
    """A solution's route as planned stops. `start` and `end` are the ids of its depots."""
    depots = {StopKind.START: start, StopKind.END: end}
    return tuple(
        TimedStop(
            stop.kind,
            depots.get(stop.kind, stop.id),
            stop.arrival,
            stop.begin,
            stop.departure,
            travel=leg(problem, before.location, stop.location),
            service=0 if stop.id is None else stop.departure - stop.begin,
            keys=stop.keys,
        )
        for before, stop in zip(route.stops[:1] + route.stops, route.stops, strict=False)
    )

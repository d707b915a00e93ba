"""A whole day's routes in ticks, past stops included: what the next plan goes on from."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import TypeAdapter

from app.days.model import Technician
from app.plans.schemas import StopState, StopType
from solver.problem import StopKind
from solver.solution import Route


@dataclass(frozen=True, slots=True)
class TimedStop:
    type: StopType
    # None for a break.
    id: str | None
    arrival: int
    begin: int
    departure: int
    # The drive that leads here, and the work done here. A break is neither.
    travel: int = 0
    service: int = 0
    keys: tuple[str, ...] = ()
    state: StopState = StopState.PLANNED
    geometry: str | None = None
    # The time that a report from the field gave.
    reported: int | None = None


@dataclass(frozen=True)
class Timetable:
    routes: dict[str, tuple[TimedStop, ...]]

    def assignments(self) -> dict[str, str]:
        """The technician of each visit that is or will be served."""
        return {
            stop.id: technician
            for technician, stops in self.routes.items()
            for stop in stops
            if stop.id and stop.type == StopType.VISIT and stop.state != StopState.ABORTED
        }

    def dump(self) -> dict[str, Any]:
        stored: dict[str, Any] = _ADAPTER.dump_python(self, mode="json", exclude_defaults=True)
        return stored

    @classmethod
    def load(cls, stored: dict[str, Any]) -> Self:
        return cls(_ADAPTER.validate_python(stored).routes)


_ADAPTER = TypeAdapter(Timetable)


def timed_stops(route: Route, technician: Technician, travel: NDArray[np.int32]) -> tuple[TimedStop, ...]:
    """A solver's route, with the depots named. `travel` is the problem's matrix."""
    depots = {StopKind.START: technician.start, StopKind.END: technician.end}
    return tuple(
        TimedStop(
            StopType(stop.kind),
            depots.get(stop.kind, stop.id),
            stop.arrival,
            stop.begin,
            stop.departure,
            travel=int(travel[before.location, stop.location]),
            service=0 if stop.id is None else stop.departure - stop.begin,
            keys=stop.keys,
        )
        for before, stop in zip(route.stops[:1] + route.stops, route.stops, strict=False)
    )

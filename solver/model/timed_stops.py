"""The stops of a whole day, past ones included. In a route, the fixed ones always come before the planned ones."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from solver.model.problem import Call, StopKind


class StopState(StrEnum):
    PLANNED = "planned"
    COMMITTED = "committed"
    DONE = "done"
    ABORTED = "aborted"


@dataclass(frozen=True, slots=True)
class TimedStop:
    """A stop with its times and its state. Callers store these fields by name."""

    type: StopKind
    # The depot, key center or visit. None for a break.
    id: str | None
    arrival: int
    begin: int
    departure: int
    # The drive that leads here, and the work done here. A break is neither.
    travel: int = 0
    service: int = 0
    keys: tuple[str, ...] = ()
    state: StopState = StopState.PLANNED
    # The caller's drawing of the drive that leads here. It is dropped when that drive changes.
    geometry: str | None = None
    # The time that a report from the field gave.
    reported: int | None = None


Stops = tuple[TimedStop, ...]
# By technician.
DayRoutes = Mapping[str, Stops]

# What the field reports. The other stops follow the clock under both kinds of tracking.
CALLS = (StopKind.KEY_PICKUP, StopKind.VISIT, StopKind.KEY_RETURN)
DEPOTS = (StopKind.START, StopKind.DEPOT, StopKind.END)


def is_fixed(stop: TimedStop) -> bool:
    """Whether a re-plan must keep the stop: it is over, or the technician has set out for it."""
    return stop.state != StopState.PLANNED


def is_over(stop: TimedStop) -> bool:
    """Whether the stop is done or aborted."""
    return stop.state in (StopState.DONE, StopState.ABORTED)


def serves(stop: TimedStop) -> bool:
    """Whether the stop is a visit that is, or will be, served."""
    return stop.type == StopKind.VISIT and stop.state != StopState.ABORTED


def sets_out(stop: TimedStop) -> int:
    """When the drive to the stop begins."""
    return stop.arrival - stop.travel


def past(stops: Sequence[TimedStop]) -> Stops:
    """The fixed stops."""
    return tuple(filter(is_fixed, stops))


def served(stops: Iterable[TimedStop]) -> dict[str, TimedStop]:
    """The stops that serve a visit, by its id."""
    return {stop.id: stop for stop in stops if stop.id and serves(stop)}


def last_place(stops: Sequence[TimedStop]) -> str:
    """Where the stops end. A break is taken at the stop before it."""
    return next(stop.id for stop in reversed(stops) if stop.id)


def keys_in_hand(stops: Iterable[TimedStop]) -> list[str]:
    """The wells whose keys these stops pick up and do not return."""
    held: dict[str, None] = {}
    for stop in stops:
        for well in stop.keys:
            if stop.type == StopKind.KEY_PICKUP:
                held[well] = None
            else:
                held.pop(well, None)
    return list(held)


def key_holders(routes: DayRoutes) -> dict[str, str]:
    """Who has each key. It is theirs from when they set out for it until its return is done."""
    return {
        well: technician
        for technician, stops in routes.items()
        for well in keys_in_hand(s for s in past(stops) if s.type == StopKind.KEY_PICKUP or is_over(s))
    }


def find_visit(routes: DayRoutes, visit: str) -> tuple[str, int] | None:
    """The technician who serves it, and the stop's index in their route."""
    for technician, stops in routes.items():
        for index, stop in enumerate(stops):
            if stop.id == visit and serves(stop):
                return technician, index
    return None


def open_calls(stops: Iterable[TimedStop]) -> tuple[Call, ...]:
    """The visits and key stops that are still planned."""
    return tuple(Call(s.type, s.id) for s in stops if s.id and s.type in CALLS and not is_fixed(s))


def work_of(stops: Iterable[TimedStop]) -> int:
    """The travel and service of these stops."""
    return sum(stop.travel + stop.service for stop in stops)

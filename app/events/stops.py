"""Questions about one technician's stops. The fixed ones always come before the planned ones."""

from collections.abc import Iterable, Mapping, Sequence

from app.plans.schemas import StopState, StopType
from app.plans.timetable import TimedStop

Stops = tuple[TimedStop, ...]

# What the field reports. The other stops follow the clock under both kinds of tracking.
CALLS = (StopType.KEY_PICKUP, StopType.VISIT, StopType.KEY_RETURN)
DEPOTS = (StopType.START, StopType.DEPOT, StopType.END)


def is_fixed(stop: TimedStop) -> bool:
    return stop.state != StopState.PLANNED


def is_over(stop: TimedStop) -> bool:
    return stop.state in (StopState.DONE, StopState.ABORTED)


def serves(stop: TimedStop) -> bool:
    return stop.type == StopType.VISIT and stop.state != StopState.ABORTED


def sets_out(stop: TimedStop) -> int:
    """When the drive to the stop begins."""
    return stop.arrival - stop.travel


def past(stops: Sequence[TimedStop]) -> Stops:
    return tuple(filter(is_fixed, stops))


def served(stops: Iterable[TimedStop]) -> dict[str, TimedStop]:
    return {stop.id: stop for stop in stops if stop.id and serves(stop)}


def last_place(stops: Sequence[TimedStop]) -> str:
    """Where the stops end. A break is taken at the stop before it."""
    return next(stop.id for stop in reversed(stops) if stop.id)


def keys_in_hand(stops: Iterable[TimedStop]) -> list[str]:
    """The wells whose keys these stops pick up and do not return."""
    held: dict[str, None] = {}
    for stop in stops:
        for well in stop.keys:
            if stop.type == StopType.KEY_PICKUP:
                held[well] = None
            else:
                held.pop(well, None)
    return list(held)


def key_holders(routes: Mapping[str, Stops]) -> dict[str, str]:
    """Who has each key. It is theirs from when they set out for it until its return is done."""
    return {
        well: technician
        for technician, stops in routes.items()
        for well in keys_in_hand(s for s in past(stops) if s.type == StopType.KEY_PICKUP or is_over(s))
    }


def find_visit(routes: Mapping[str, Stops], visit: str) -> tuple[str, int] | None:
    """The technician who serves it, and the stop's index in their route."""
    for technician, stops in routes.items():
        for index, stop in enumerate(stops):
            if stop.id == visit and serves(stop):
                return technician, index
    return None

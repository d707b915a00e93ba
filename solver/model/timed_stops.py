"""The stops of a whole day, past ones included. In a route, the fixed ones always come before the planned ones."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from solver.model.calls import Call, StopKind, directed
from solver.model.crews import part_id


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
    # The drive from the stop before, and the work done here. A break is no work, and may come in the middle of a leg.
    travel: int = 0
    service: int = 0
    keys: tuple[str, ...] = ()
    state: StopState = StopState.PLANNED
    # The caller's drawing of the drive that leads here. It is dropped when that drive changes.
    geometry: str | None = None
    # The time that a report from the field gave.
    reported: int | None = None
    # The van turned on its way here. `travel` is as far as it came, and the three times are the moment of turning.
    turned: bool = False
    # The technician's place in a visit's crew.
    role: int = 0
    # Whether a pipe is entered at its far end.
    reversed: bool = False

    @property
    def part(self) -> str:
        return part_id(self.id, self.role) if self.role and self.id else self.id or ""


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


def is_on_leg(stop: TimedStop) -> bool:
    """Whether it is a break that part of the drive to the next stop comes before."""
    return stop.type == StopKind.BREAK and stop.travel > 0


def is_at_door(pause: TimedStop, following: TimedStop) -> bool:
    """Whether it is a break that the whole drive to the following stop comes before."""
    return is_on_leg(pause) and not following.travel


def only_waits(stop: TimedStop, at: int) -> bool:
    """Whether the technician is bound for the stop, or there, and has to wait before it can begin."""
    return stop.state == StopState.COMMITTED and stop.begin > max(at, stop.arrival)


def left_again(stop: TimedStop) -> TimedStop:
    """The stop in a route that goes on after it, where an end is a stop at the depot."""
    return replace(stop, type=StopKind.DEPOT) if stop.type == StopKind.END else stop


def past(stops: Sequence[TimedStop]) -> Stops:
    """The fixed stops."""
    return tuple(filter(is_fixed, stops))


def served(stops: Iterable[TimedStop]) -> dict[str, TimedStop]:
    """The stops that serve a visit, by its id."""
    return {stop.id: stop for stop in stops if stop.id and serves(stop)}


def last_reached(stops: Sequence[TimedStop]) -> TimedStop:
    """The last of the stops that is at a place."""
    return next(stop for stop in reversed(stops) if stop.id and not stop.turned)


def last_place(stops: Sequence[TimedStop]) -> str:
    return last_reached(stops).id or ""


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


def find_crew(routes: DayRoutes, visit: str) -> dict[str, int]:
    """Each technician who serves it, in the order of their roles, with the stop's index in their route."""
    found = (
        (stop.role, technician, index)
        for technician, stops in routes.items()
        for index, stop in enumerate(stops)
        if stop.id == visit and serves(stop)
    )
    return {technician: index for _, technician, index in sorted(found)}


def find_visit(routes: DayRoutes, visit: str) -> tuple[str, int] | None:
    """The first of `find_crew`."""
    return next(iter(find_crew(routes, visit).items()), None)


def open_calls(stops: Iterable[TimedStop]) -> tuple[Call, ...]:
    """The visits, key stops and calls at labs that are still planned."""
    return calls_of(stop for stop in stops if not is_fixed(stop))


def calls_of(stops: Iterable[TimedStop]) -> tuple[Call, ...]:
    """The stops but for the start, the end and the break."""
    ends = (StopKind.START, StopKind.END)
    return tuple(directed(stop.type, stop.part, stop.reversed) for stop in stops if stop.id and stop.type not in ends)


def work_of(stops: Iterable[TimedStop]) -> int:
    """The travel and service of these stops."""
    return sum(stop.travel + stop.service for stop in stops)

"""What a stop asks of a timetable, and the drive between two stops."""

from typing import NamedTuple

from solver.model.problem import Break, Call, Priority, Problem, StopKind, Technician, Visit
from solver.model.units import NO_ROAD, UNLIMITED


class Step(NamedTuple):
    """A stop before it has times."""

    kind: StopKind
    # None for the start, the end and the break.
    id: str | None
    # The locations at which the technician arrives, and from which they drive on.
    entry: int
    exit: int
    service: int = 0
    # The window in which the service begins.
    opens: int = -UNLIMITED
    closes: int = UNLIMITED
    # The most time from the begin to the end of the route.
    max_hold: int = UNLIMITED
    urgent: bool = False

    @property
    def work(self) -> int:
        """The service that counts in a route's totals, which a break does not."""
        return 0 if self.kind == StopKind.BREAK else self.service


def call_step(problem: Problem, call: Call) -> Step:
    """The step of a visit, a pickup or a return."""
    place = problem.place(call)
    sample = (place.max_hold, place.priority == Priority.URGENT) if isinstance(place, Visit) else ()
    at, window = place.location, place.window
    return Step(call.kind, call.id, at, at, place.service, window.start, window.end, *sample)


def start_step(technician: Technician) -> Step:
    """The departure. The longest duration of a route is the holding time of this step."""
    at = technician.origin
    return Step(StopKind.START, None, at, at, opens=technician.available, max_hold=technician.max_duration)


def end_step(technician: Technician) -> Step:
    """The return to the end depot."""
    return Step(StopKind.END, None, technician.end, technician.end, closes=technician.deadline)


def break_step(pause: Break, location: int) -> Step:
    """The break, taken where the step before it is left."""
    return Step(StopKind.BREAK, None, location, location, pause.duration, pause.earliest, pause.latest)


def has_road(problem: Problem, origin: int, destination: int) -> bool:
    return bool(problem.travel.item(origin, destination) != NO_ROAD)


def leg(problem: Problem, origin: int, destination: int) -> int:
    """The drive between two locations. With no road it takes no time, so that the route can be timed and faulted."""
    drive: int = problem.travel.item(origin, destination)
    return 0 if drive == NO_ROAD else drive

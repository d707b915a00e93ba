"""What a stop asks of a timetable, and the drive between two stops."""

from typing import NamedTuple

from solver.model.calls import Call, StopKind
from solver.model.hours import Closures, Hours, hours_of
from solver.model.places import Priority, Visit
from solver.model.problem import Problem
from solver.model.solution import Stop
from solver.model.technicians import Break, Technician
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
    # The hours in which the service begins.
    opens: int = -UNLIMITED
    closes: int = UNLIMITED
    closures: Closures = ()
    # The most time from the begin until the sample is handed in.
    max_hold: int = UNLIMITED
    urgent: bool = False
    due: int = UNLIMITED
    takes_sample: bool = False
    role: int = 0
    # Whether its begin is tied to that of another stop.
    is_linked: bool = False
    reversed: bool = False

    @property
    def hours(self) -> Hours:
        return Hours(self.opens, self.closes, self.closures)

    @property
    def work(self) -> int:
        """The service that counts in a route's totals, which a break does not."""
        return 0 if self.kind == StopKind.BREAK else self.service


def call_step(problem: Problem, call: Call) -> Step:
    """The step of a visit, a pickup, a return or a call at a lab."""
    place = problem.place(call)
    at, (opens, closes, closures) = place.location, hours_of(place)
    if not isinstance(place, Visit):
        return Step(call.kind, call.id, at, at, place.service, opens, closes, closures)
    sample = place.max_hold, place.priority == Priority.URGENT, place.due, place.takes_sample
    name, role = (link := problem.linked.get(call.id)) or (call.id, 0)
    (entry, way_out), times = place.ends(call.reversed), (place.service, opens, closes, closures)
    return Step(call.kind, name, entry, way_out, *times, *sample, role, link is not None, call.reversed)


def exit_of(problem: Problem, stop: Stop) -> int:
    """The location from which the route goes on."""
    return problem.visit[stop.part].ends(stop.reversed)[1] if stop.kind == StopKind.VISIT else stop.location


def start_step(technician: Technician) -> Step:
    """The departure. The longest duration of a route is the holding time of this step."""
    at = technician.origin
    return Step(StopKind.START, None, at, at, opens=technician.available, max_hold=technician.max_duration)


def end_step(technician: Technician) -> Step:
    """The return to the end depot."""
    return Step(StopKind.END, None, technician.end, technician.end, closes=technician.latest_return)


def handing_in(problem: Problem, technician: Technician, end: Step) -> Step:
    """The end of a route with samples aboard. If that is a lab, it must be open."""
    if technician.end_lab is None:
        return end
    opens, closes, closures = hours_of(problem.lab[technician.end_lab])
    return end._replace(opens=opens, closes=min(end.closes, closes), closures=closures)


def break_step(pause: Break, location: int, drive: int) -> Step:
    """The break on a leg, timed as if it came before the drive.

    It may then open earlier by the length of the drive: that much of the leg can be driven first.
    """
    return Step(StopKind.BREAK, None, location, location, pause.duration, pause.earliest - drive, pause.latest)


def has_road(problem: Problem, origin: int, destination: int) -> bool:
    return bool(problem.travel.item(origin, destination) != NO_ROAD)


def leg(problem: Problem, origin: int, destination: int) -> int:
    """The drive between two locations. With no road it takes no time, so that the route can be timed and faulted."""
    drive: int = problem.travel.item(origin, destination)
    return 0 if drive == NO_ROAD else drive


def from_nearer_end(problem: Problem, visit: Visit, origin: int) -> bool:
    """Whether the visit is reversed by someone who enters it where they can be soonest."""
    return min(visit.directions, key=lambda reversed: problem.travel.item(origin, visit.ends(reversed)[0]))

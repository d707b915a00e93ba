"""Where a route can stop: visits, key centers and labs, with their windows."""

from dataclasses import dataclass, replace
from enum import StrEnum

from solver.model.crews import After, Role, part_id
from solver.model.units import UNLIMITED


class Priority(StrEnum):
    """How much a visit matters. No number of lower visits outweighs a higher one."""

    URGENT = "urgent"
    NORMAL = "normal"
    LOW = "low"


@dataclass(frozen=True)
class Window:
    """The earliest and the latest time at which a service may begin. A technician who is early waits."""

    start: int = -UNLIMITED
    end: int = UNLIMITED


@dataclass(frozen=True)
class KeyCenter:
    """A place where the keys of wells are kept.

    Attributes:
        id: What visits call it by.
        location: Its row in `Problem.travel`.
        service: How long a pickup or a return takes, for any number of keys.
        window: When a pickup or a return may begin.
        windows: Several, in place of `window`. With an empty tuple, it is closed.
    """

    id: str
    location: int
    service: int = 0
    window: Window = Window()
    windows: tuple[Window, ...] | None = None


@dataclass(frozen=True)
class Lab:
    """A depot that takes samples. If a problem has any, samples are handed in nowhere else.

    Attributes:
        id: Unique among the labs.
        location: Its row in `Problem.travel`.
        service: How long a call in the middle of a route takes. At the end of a route, handing in takes no time.
        window: When samples may be handed in.
        windows: Several, in place of `window`. With an empty tuple, it is closed.
    """

    id: str
    location: int
    service: int = 0
    window: Window = Window()
    windows: tuple[Window, ...] | None = None


@dataclass(frozen=True)
class Visit:
    """A sample to take. One with a key center is a well, and one with an exit is a pipe to survey.

    Attributes:
        id: Unique among the visits.
        location: Its row in `Problem.travel`. Visits may share one.
        service: How long it takes.
        key_center: Where its key is collected first.
        key_return: Where its key goes back, if not to `key_center`.
        window: When the service may begin.
        skills: Its technician must have all of them.
        samples: The room that it takes in the cooler.
        max_hold: The most time from the begin of the service until the sample is handed in.
        priority: Decides who is left out of a full day. An urgent visit also has a cost until it begins.
        technician: The only technician who may serve it.
        windows: Several, in place of `window`. With an empty tuple, the site is closed.
        due: A time that may be missed, at the cost of `Objective.lateness`.
        alert: For an urgent visit: lower ones give way rather than put it off by more than the objective allows.
        alert_deadline: From `Solution.alert_deadlines` of the plan before, so that re-plans do not add up delays.
        promised: It was in the plan before. Those in `Technician.planned` count as promised without it.
        crew: A role for each of up to six technicians, who begin together and each spend `service`. Role 0 also has
            the visit's own skills and pin, holds the key and takes the samples. With none, one technician serves it.
        after: The visit that it follows.
        exit: For a pipe, the row of its other end. It is entered at `location` and left here, or the other way round.
            `service` covers the way along it.
        one_way: Whether the pipe must be entered at `location`.
    """

    id: str
    location: int
    service: int = 0
    key_center: str | None = None
    key_return: str | None = None
    window: Window = Window()
    skills: frozenset[str] = frozenset()
    samples: int = 1
    max_hold: int = UNLIMITED
    priority: Priority = Priority.NORMAL
    technician: str | None = None
    windows: tuple[Window, ...] | None = None
    due: int = UNLIMITED
    alert: bool = False
    alert_deadline: int = UNLIMITED
    promised: bool = False
    crew: tuple[Role, ...] = ()
    after: After | None = None
    exit: int | None = None
    one_way: bool = False

    @property
    def directions(self) -> tuple[bool, ...]:
        """The values that `Stop.reversed` can have."""
        return (False,) if self.one_way or self.exit in (None, self.location) else (False, True)

    def ends(self, reversed: bool = False) -> tuple[int, int]:
        """The locations at which it is entered and left."""
        other = self.location if self.exit is None else self.exit
        return (other, self.location) if reversed else (self.location, other)

    @property
    def crew_size(self) -> int:
        return len(self.crew) or 1

    @property
    def return_center(self) -> str | None:
        return self.key_return or self.key_center

    @property
    def takes_sample(self) -> bool:
        """Whether it leaves the technician with something to hand in."""
        return self.samples > 0 or self.max_hold < UNLIMITED


def parts_of(visit: Visit) -> list[Visit]:
    """What each member of the crew has to do, as a visit for one. The first has all that counts only once."""
    if not visit.crew:
        return [visit]
    first, *partners = visit.crew
    lead = replace(visit, skills=visit.skills | first.skills, technician=visit.technician or first.technician)
    shared = Visit("", visit.location, visit.service, window=visit.window, windows=visit.windows, samples=0)
    shared = replace(shared, exit=visit.exit, one_way=visit.one_way)
    return [
        lead,
        *(
            replace(shared, id=part_id(visit.id, number), skills=role.skills, technician=role.technician)
            for number, role in enumerate(partners, 1)
        ),
    ]


Place = Visit | KeyCenter | Lab

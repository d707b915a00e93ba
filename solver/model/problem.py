"""What is to be planned. Times are ticks from an origin of the caller's choice; locations index `Problem.travel`."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.units import UNLIMITED
from solver.model.validation import validate


class Priority(StrEnum):
    """How much a visit matters. No number of lower visits outweighs a higher one."""

    URGENT = "urgent"
    NORMAL = "normal"
    LOW = "low"


class StopKind(StrEnum):
    """What a technician does at a stop."""

    START = "start"
    KEY_PICKUP = "key_pickup"
    VISIT = "visit"
    BREAK = "break"
    KEY_RETURN = "key_return"
    # A call at a depot in the middle of a route. `solve` and `arrange` plan one only at a `Lab`.
    DEPOT = "depot"
    END = "end"


class Call(NamedTuple):
    """A stop without its times: a visit, a pickup or return at a key center, or a call at a lab."""

    kind: StopKind
    id: str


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
    """A sample to take. One with a key center is a well.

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

    @property
    def return_center(self) -> str | None:
        return self.key_return or self.key_center

    @property
    def takes_sample(self) -> bool:
        """Whether it leaves the technician with something to hand in."""
        return self.samples > 0 or self.max_hold < UNLIMITED


Place = Visit | KeyCenter | Lab


@dataclass(frozen=True)
class Break:
    """A rest anywhere on the way between two stops. A route that leaves after `latest`, or is back by then, takes none.

    Attributes:
        duration: How long it lasts.
        earliest: Its earliest begin.
        latest: Its latest begin.
    """

    duration: int
    earliest: int
    latest: int


@dataclass(frozen=True)
class Shift:
    """When a technician may be away from the depot.

    Attributes:
        start: The earliest departure.
        end: The latest return.
        max_duration: The most time from departure to return, waiting and the break included.
        break_: In a re-plan, None once it has been taken.
        overtime: How far a route may pass `end` and `max_duration`, at the cost of `Objective.overtime`.
    """

    start: int = 0
    end: int = UNLIMITED
    max_duration: int = UNLIMITED
    break_: Break | None = None
    overtime: int = 0

    @property
    def latest_return(self) -> int:
        """`end` with all the overtime."""
        return min(self.end + self.overtime, UNLIMITED)

    @property
    def longest(self) -> int:
        """`max_duration` with all the overtime."""
        return min(self.max_duration + self.overtime, UNLIMITED)


class HeldKey(NamedTuple):
    """A key in hand. Its well is a visit of the problem only while it is still to be served."""

    well: str
    return_center: str


@dataclass(frozen=True)
class Underway:
    """What a technician who has set out has behind them. Even with no visit left, they return keys and drive back.

    Attributes:
        location: Where the open part of the route starts.
        free_at: When they can leave there.
        departed: When they left the depot, from which `Shift.max_duration` counts.
        work: Travel and service so far, for `Objective.balance`.
        visits: How many they have served, for `Objective.use_all_technicians`.
        samples: The room that is taken in the cooler.
        samples_due: The time by which the samples in the cooler must be handed in.
        keys: The keys in hand.
        at_depot: Whether `location` is a depot, where they stay rather than wait at the next door.
    """

    location: int
    free_at: int
    departed: int
    work: int = 0
    visits: int = 0
    samples: int = 0
    samples_due: int = UNLIMITED
    keys: tuple[HeldKey, ...] = ()
    at_depot: bool = False


@dataclass(frozen=True)
class Technician:
    """Someone who drives one route.

    Attributes:
        id: Unique among the technicians.
        start: The location of the depot that they leave.
        end: The location of the depot that they return to.
        shift: Their hours and their break.
        skills: Matched exactly against those of a visit.
        capacity: How many samples the cooler holds.
        underway: In a re-plan, where they stand if they have set out.
        planned: The open calls of the plan in force. A re-plan starts from them, and pays `Objective.stability` to
            hand a visit on. Calls that no longer make sense are passed over.
        end_lab: The lab that their end depot is, if it is one.
    """

    id: str
    start: int = 0
    end: int = 0
    shift: Shift = Shift()
    skills: frozenset[str] = frozenset()
    capacity: int = UNLIMITED
    underway: Underway | None = None
    planned: tuple[Call, ...] = ()
    end_lab: str | None = None

    @property
    def origin(self) -> int:
        return self.underway.location if self.underway else self.start

    @property
    def available(self) -> int:
        return self.underway.free_at if self.underway else self.shift.start

    @property
    def is_at_depot(self) -> bool:
        return self.underway is None or self.underway.at_depot

    @property
    def latest_return(self) -> int:
        """The latest arrival at the end depot that the shift allows, whatever is planned from here on."""
        if self.underway is None:
            return self.shift.latest_return
        return min(self.shift.latest_return, self.underway.departed + self.shift.longest)

    @property
    def samples_due(self) -> int:
        return self.underway.samples_due if self.underway else UNLIMITED

    @property
    def deadline(self) -> int:
        """The latest arrival at the end depot for a route that calls at no lab before."""
        return min(self.latest_return, self.samples_due)

    @property
    def samples(self) -> int:
        """The room that is taken in the cooler."""
        return self.underway.samples if self.underway else 0

    @property
    def has_samples(self) -> bool:
        """Whether they have something to hand in."""
        return self.samples > 0 or self.samples_due < UNLIMITED

    @property
    def max_duration(self) -> int:
        """The limit on the open route's duration. Once under way, it is part of the deadline."""
        return UNLIMITED if self.underway else self.shift.longest

    @property
    def room(self) -> int:
        """How many more samples fit."""
        return max(0, self.capacity - self.samples)

    @property
    def keys(self) -> tuple[HeldKey, ...]:
        return self.underway.keys if self.underway else ()

    @property
    def break_(self) -> Break | None:
        """The break, unless the route begins too late to owe it."""
        pause = self.shift.break_
        departed = self.underway.departed if self.underway else self.shift.start
        return pause if pause and departed < pause.latest else None


@dataclass(frozen=True)
class Objective:
    """What counts beside the minutes of travel and service. Weights are kept to 0.01.

    Attributes:
        use_all_technicians: Gives everybody a visit before any cost counts.
        balance: The cost of each minute of the longest route.
        urgency: The cost of each minute until an urgent visit begins.
        stability: The cost of each visit that leaves its technician of the plan in force.
        lateness: The cost of each minute that a visit begins after it is due.
        overtime: The cost of each minute of overtime.
        per_technician: The cost of each technician who goes out.
        waiting: The cost of each minute between an arrival and the begin of the service.
        fairness: The weight of the total work, taken the larger the less evenly it fills the shifts.
        max_alert_delay_minutes: How long visits of a lower priority may put off an alert.
    """

    use_all_technicians: bool = False
    balance: float = 0
    urgency: float = 3
    stability: float = 10
    lateness: float = 3
    overtime: float = 2
    per_technician: float = 0
    waiting: float = 0
    fairness: float = 0
    max_alert_delay_minutes: float = 30


@dataclass(frozen=True, eq=False)
class Problem:
    """A day to plan, or the open part of one. Raises ValueError, naming each fault, if it makes no sense.

    Attributes:
        travel: Ticks from row to column: zero on the diagonal, and NO_ROAD where there is no road.
        visits: What is to be served. Those that do not fit are left out, each with a reason.
        technicians: Who can serve them.
        key_centers: Every center that a visit or a key in hand names.
        objective: The weights by which plans that serve as many visits are compared.
        now: The time from which urgent visits wait. By default, when the first technician is available.
        labs: The depots that take samples. With none, every route hands its samples in at its end.
    """

    travel: NDArray[np.int32] = field(repr=False)
    visits: tuple[Visit, ...]
    technicians: tuple[Technician, ...]
    key_centers: tuple[KeyCenter, ...] = ()
    objective: Objective = Objective()
    now: int | None = None
    labs: tuple[Lab, ...] = ()

    def __post_init__(self) -> None:
        validate(self)

    @cached_property
    def visit(self) -> dict[str, Visit]:
        return {visit.id: visit for visit in self.visits}

    @cached_property
    def key_center(self) -> dict[str, KeyCenter]:
        return {center.id: center for center in self.key_centers}

    @cached_property
    def lab(self) -> dict[str, Lab]:
        return {lab.id: lab for lab in self.labs}

    @cached_property
    def technician(self) -> dict[str, Technician]:
        return {technician.id: technician for technician in self.technicians}

    @cached_property
    def key_holder(self) -> dict[str, str]:
        """Who has each well's key in hand."""
        return {key.well: technician.id for technician in self.technicians for key in technician.keys}

    @cached_property
    def planned_technician(self) -> dict[str, str]:
        """Who has each visit in the plan in force."""
        return {
            call.id: technician.id
            for technician in self.technicians
            for call in technician.planned
            if call.kind == StopKind.VISIT and call.id in self.visit
        }

    @cached_property
    def urgent_since(self) -> int:
        return min((t.available for t in self.technicians), default=0) if self.now is None else self.now

    def place(self, call: Call) -> Place:
        if call.kind == StopKind.VISIT:
            return self.visit[call.id]
        return self.lab[call.id] if call.kind == StopKind.DEPOT else self.key_center[call.id]

    def pickup_center(self, visit: Visit) -> str | None:
        """Where the visit's key is still to be collected."""
        return None if visit.id in self.key_holder else visit.key_center

    def may_serve(self, technician: Technician, visit: Visit) -> bool:
        """Whether skills, the pin and the whereabouts of the key allow it."""
        return (
            visit.skills <= technician.skills
            and visit.technician in (None, technician.id)
            and self.key_holder.get(visit.id, technician.id) == technician.id
        )

    def must_work(self, technician: Technician) -> bool:
        """Whether `use_all_technicians` still asks for a visit on this technician's route."""
        return self.objective.use_all_technicians and not (technician.underway and technician.underway.visits)

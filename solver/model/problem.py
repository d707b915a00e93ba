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
    URGENT = "urgent"
    NORMAL = "normal"
    LOW = "low"


class StopKind(StrEnum):
    START = "start"
    KEY_PICKUP = "key_pickup"
    VISIT = "visit"
    BREAK = "break"
    KEY_RETURN = "key_return"
    # A call at a depot in the middle of a day under way. `solve` and `arrange` plan none.
    DEPOT = "depot"
    END = "end"


class Call(NamedTuple):
    """A stop without its times: a visit, or a pickup or return at a key center."""

    kind: StopKind
    id: str


@dataclass(frozen=True)
class Window:
    """Bounds when something begins."""

    start: int = -UNLIMITED
    end: int = UNLIMITED


@dataclass(frozen=True)
class KeyCenter:
    id: str
    location: int
    service: int = 0
    window: Window = Window()


@dataclass(frozen=True)
class Visit:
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

    @property
    def return_center(self) -> str | None:
        return self.key_return or self.key_center


@dataclass(frozen=True)
class Break:
    duration: int
    earliest: int
    latest: int


@dataclass(frozen=True)
class Shift:
    start: int = 0
    end: int = UNLIMITED
    max_duration: int = UNLIMITED
    # In a re-plan, None once the break has been taken.
    break_: Break | None = None


class HeldKey(NamedTuple):
    """A key in hand. Its well is a visit of the problem only while it is still to be served."""

    well: str
    return_center: str


@dataclass(frozen=True)
class Underway:
    """What a technician who has set out has behind them.

    They leave `location` at `free_at`, and return their keys and drive to their end depot even with no visit left.
    """

    location: int
    free_at: int
    departed: int
    work: int = 0
    visits: int = 0
    samples: int = 0
    samples_due: int = UNLIMITED
    keys: tuple[HeldKey, ...] = ()


@dataclass(frozen=True)
class Technician:
    id: str
    start: int = 0
    end: int = 0
    shift: Shift = Shift()
    skills: frozenset[str] = frozenset()
    capacity: int = UNLIMITED
    underway: Underway | None = None
    # The open calls of the plan in force. A re-plan starts from them, and pays `stability` to hand a visit on.
    # Calls that no longer make sense are passed over.
    planned: tuple[Call, ...] = ()

    @property
    def origin(self) -> int:
        return self.underway.location if self.underway else self.start

    @property
    def available(self) -> int:
        return self.underway.free_at if self.underway else self.shift.start

    @property
    def deadline(self) -> int:
        """The latest arrival at the end depot, whatever is planned from here on."""
        if self.underway is None:
            return self.shift.end
        return min(self.shift.end, self.underway.departed + self.shift.max_duration, self.underway.samples_due)

    @property
    def max_duration(self) -> int:
        """The limit on the open route's duration. Once under way, it is part of the deadline."""
        return UNLIMITED if self.underway else self.shift.max_duration

    @property
    def room(self) -> int:
        """How many more samples fit."""
        return max(0, self.capacity - (self.underway.samples if self.underway else 0))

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
    """Weights beside travel and service minutes, kept to 0.01. `stability` is minutes for each visit handed on."""

    use_all_technicians: bool = False
    balance: float = 0
    urgency: float = 3
    stability: float = 10


@dataclass(frozen=True, eq=False)
class Problem:
    """Raises ValueError, naming each fault, for input that cannot be planned."""

    # Ticks from row to column, zero on the diagonal, NO_ROAD where there is none.
    travel: NDArray[np.int32] = field(repr=False)
    visits: tuple[Visit, ...]
    technicians: tuple[Technician, ...]
    key_centers: tuple[KeyCenter, ...] = ()
    objective: Objective = Objective()
    # Urgent visits wait from this time on. By default, from when the first technician is available.
    now: int | None = None

    def __post_init__(self) -> None:
        validate(self)

    @cached_property
    def visit(self) -> dict[str, Visit]:
        return {visit.id: visit for visit in self.visits}

    @cached_property
    def key_center(self) -> dict[str, KeyCenter]:
        return {center.id: center for center in self.key_centers}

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

    def place(self, call: Call) -> Visit | KeyCenter:
        return self.visit[call.id] if call.kind == StopKind.VISIT else self.key_center[call.id]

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

"""What a solve returns. Times and durations are ticks."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from solver.model.calls import Call, StopKind, directed
from solver.model.crews import part_id
from solver.model.units import COST_PER_MINUTE, minutes
from solver.model.violation import Clock, Violation, elapsed


@dataclass(frozen=True)
class Stop:
    """A stop with its times: the technician arrives, waits until `begin`, works, and departs.

    A pipe's location is the end at which it is entered. A break's is where the stop before it is left, and its arrival
    less that stop's departure is the part of the leg that is driven first.
    """

    kind: StopKind
    # None for the start, the end and the break.
    id: str | None
    location: int
    arrival: int
    begin: int
    departure: int
    # The wells whose keys change hands here.
    keys: tuple[str, ...] = ()
    # The technician's place in a visit's crew.
    role: int = 0
    # Whether a pipe is entered at its `exit`.
    reversed: bool = False

    @property
    def part(self) -> str:
        """Its id as a `Call` has it, which tells the roles of a visit apart."""
        return part_id(self.id, self.role) if self.role and self.id else self.id or ""


@dataclass(frozen=True)
class Route:
    """One technician's stops, with their sums of travel and service.

    It has no stops for a technician who stays home. Under way, the start is where they are free.
    """

    technician: str
    stops: tuple[Stop, ...] = ()
    travel: int = 0
    service: int = 0

    @property
    def work(self) -> int:
        return self.travel + self.service

    @property
    def wait(self) -> int:
        return sum(stop.begin - stop.arrival for stop in self.stops)

    @property
    def calls(self) -> tuple[Call, ...]:
        return tuple(directed(stop.kind, stop.part, stop.reversed) for stop in self.stops if stop.id is not None)

    @property
    def visits(self) -> tuple[str, ...]:
        return tuple(stop.id for stop in self.stops if stop.id is not None and stop.kind == StopKind.VISIT)

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(stop.part for stop in self.stops if stop.kind == StopKind.VISIT)


class Reason(StrEnum):
    """Why a visit is unserved: a rule that nobody can keep for it alone, or no room beside the others."""

    SKILLS = "skills"
    WINDOW = "window"
    SHIFT = "shift"
    CAPACITY = "capacity"
    HOLDING_TIME = "holding_time"
    UNREACHABLE = "unreachable"
    NO_ROOM = "no_room"
    CREW = "crew"
    PREREQUISITE = "prerequisite"


@dataclass(frozen=True)
class Unserved:
    """A visit that is in no route, and why."""

    visit: str
    reason: Reason
    # The rule that the nearest miss breaks. None when the visit fits as the routes stand and was left out by hand,
    # or when there is no technician.
    cause: Violation | None = None
    # A break, a route's longest duration or a key center's hours, in words, if the visit would fit but for that.
    obstacle: str | None = None

    def describe(self, clock: Clock = elapsed) -> str:
        """A sentence with the numbers that would have to change."""
        if self.cause is None:
            fits = self.reason == Reason.NO_ROOM
            return f"{self.visit} is in no route." if fits else f"No technician is available for {self.visit}."
        if self.reason in (Reason.CREW, Reason.PREREQUISITE):
            return f"{self.cause.describe(clock)}."
        if self.reason == Reason.NO_ROOM:
            lead = f"{self.visit} fits alone, but not beside the rest. In the nearest miss"
        else:
            lead = f"Nobody can serve {self.visit}, even alone. At best"
        but_for = f" It would fit but for {self.obstacle}." if self.obstacle else ""
        return f"{lead}, {self.cause.describe(clock)}.{but_for}"


class Rank(NamedTuple):
    """Orders solutions: the lower is the better. In a re-plan, broken promises come after each count."""

    urgent_unserved: int
    normal_unserved: int
    low_unserved: int
    # Technicians that `use_all_technicians` wants at work and who have no visit.
    idle: int
    # The objective, in units of 1 / COST_PER_MINUTE minutes.
    cost: int


@dataclass(frozen=True)
class Solution:
    """The routes, the visits left out, and how good that is known to be."""

    # One for each technician, in the problem's order.
    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...]
    rank: Rank
    # Limits that are passed by work that cannot be avoided: driving back and returning keys.
    overruns: tuple[Violation, ...] = ()
    optimal: bool = False
    # A proven bound on `objective`, in minutes, for plans that serve as many visits as this one.
    lower_bound: float | None = None
    iterations: int = 0
    seconds: float = 0.0
    # Each alert with the latest begin that lower priorities were allowed to cause.
    alert_deadlines: tuple[tuple[str, int], ...] = ()
    # A proven limit on how many of the problem's visits any plan serves.
    served_bound: int | None = None

    @property
    def total_minutes(self) -> float:
        """Travel and service of the open routes."""
        return minutes(sum(route.work for route in self.routes))

    @property
    def objective(self) -> float:
        """`total_minutes` plus the weighted terms of the objective."""
        return self.rank.cost / COST_PER_MINUTE

"""Where a day stands, as plain data. Times are ticks; places and technicians are named by their ids."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from pydantic import TypeAdapter


class StopType(StrEnum):
    START = "start"
    KEY_PICKUP = "key_pickup"
    VISIT = "visit"
    BREAK = "break"
    KEY_RETURN = "key_return"
    DEPOT = "depot"
    END = "end"


class StopState(StrEnum):
    PLANNED = "planned"
    COMMITTED = "committed"
    DONE = "done"
    ABORTED = "aborted"


class Withdrawal(StrEnum):
    """Why events keep a visit out of the routes."""

    INACCESSIBLE = "inaccessible"
    KEY_UNAVAILABLE = "key_unavailable"
    CANCELLED = "cancelled"


class News(StrEnum):
    """How much has happened since the routes were made."""

    NONE = "none"
    TIMES = "times"
    WORK = "work"


@dataclass(frozen=True)
class Step:
    """A stop of a technician's whole day, behind or ahead of them."""

    type: StopType
    # The visit or key center. None for the break and the depots: the technician's start for START, else their end.
    id: str | None
    arrival: int
    begin: int
    departure: int
    keys: tuple[str, ...] = ()
    state: StopState = StopState.PLANNED
    # Whether the field confirmed it, rather than the clock passing it.
    reported: bool = False
    # How long the technician was held up here.
    delay: int = 0

    @property
    def fixed(self) -> bool:
        return self.state != StopState.PLANNED


@dataclass(frozen=True)
class Omission:
    """An entry of a plan's `unserved`."""

    visit: str
    reason: str
    detail: str


@dataclass(frozen=True)
class Situation:
    """The routes in force, amended by every event since they were made. A new day's is `Situation()`."""

    # The time of the last batch of events; None before the first.
    now: int | None = None
    routes: dict[str, tuple[Step, ...]] = field(default_factory=dict)
    # What the plan in force says beside its routes.
    unserved: tuple[Omission, ...] = ()
    warnings: tuple[str, ...] = ()
    news: News = News.WORK
    withdrawn: dict[str, Withdrawal] = field(default_factory=dict)
    # When a door may be tried again.
    retries: dict[str, int] = field(default_factory=dict)
    # When a technician dropped out.
    unavailable: dict[str, int] = field(default_factory=dict)
    # When a technician who was delayed at a depot can leave it.
    ready: dict[str, int] = field(default_factory=dict)

    @classmethod
    def load(cls, stored: dict[str, Any] | None) -> Self:
        return cls(**vars(_STORED.validate_python(stored or {})))

    def dump(self) -> dict[str, Any]:
        stored: dict[str, Any] = _STORED.dump_python(self, mode="json", exclude_defaults=True)
        return stored


_STORED = TypeAdapter(Situation)

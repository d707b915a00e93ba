"""Where a day stands after its events, as plain data. Times are ticks."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, Self

from pydantic import TypeAdapter

from app.plans.schemas import UnservedReason
from app.plans.timetable import TimedStop, Timetable


class News(IntEnum):
    """How much events have changed since the routes were made."""

    NONE = 0
    TIMES = 1
    WORK = 2


@dataclass(frozen=True)
class Withdrawal:
    """Keeps a visit out of the routes, for good or until `retry_after`."""

    reason: UnservedReason
    at: int
    retry_after: int | None = None


@dataclass(frozen=True)
class State:
    """The routes in force, amended by each event since they were made. A new day's is `State()`."""

    # The time of the last batch.
    now: int | None = None
    routes: dict[str, tuple[TimedStop, ...]] = field(default_factory=dict)
    news: News = News.WORK
    withdrawn: dict[str, Withdrawal] = field(default_factory=dict)
    # When each technician dropped out.
    unavailable: dict[str, int] = field(default_factory=dict)
    # When each technician who was delayed at a depot can leave it.
    ready: dict[str, int] = field(default_factory=dict)

    def following(self, plan: Timetable) -> Self:
        """The state once a plan that reflects every event is done."""
        return replace(self, routes=plan.routes, news=News.NONE)

    def dump(self) -> dict[str, Any]:
        stored: dict[str, Any] = _ADAPTER.dump_python(self, mode="json", exclude_defaults=True)
        return stored

    @classmethod
    def load(cls, stored: dict[str, Any]) -> Self:
        return cls(**vars(_ADAPTER.validate_python(stored)))


_ADAPTER = TypeAdapter(State)

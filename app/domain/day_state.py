"""Where a day stands after its events, as plain data. Times are ticks."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, Self

from pydantic import TypeAdapter

from app.domain.plan import EventReason
from app.domain.timetable import Timetable
from solver.internal import TimedStop


class ChangeLevel(IntEnum):
    """How much events have changed since the routes were made."""

    NONE = 0
    TIMES = 1
    WORK = 2


@dataclass(frozen=True)
class Withdrawal:
    """Keeps a visit out of the routes, for good or until `retry_after`."""

    reason: EventReason
    at: int
    retry_after: int | None = None
    note: str | None = None


@dataclass(frozen=True)
class State:
    """The routes in force, amended by each event since they were made. A new day's is `State()`."""

    # The time of the last batch.
    now: int | None = None
    routes: dict[str, tuple[TimedStop, ...]] = field(default_factory=dict)
    change_level: ChangeLevel = ChangeLevel.WORK
    withdrawn: dict[str, Withdrawal] = field(default_factory=dict)
    # When each technician dropped out.
    unavailable: dict[str, int] = field(default_factory=dict)
    # When each technician who was delayed can move again, and when that delay was reported.
    ready: dict[str, int] = field(default_factory=dict)
    delayed_at: dict[str, int] = field(default_factory=dict)
    # The visits that an alert has named, each with its deadline from the last plan that gave it one.
    alerts: dict[str, int] = field(default_factory=dict)
    # Who has reported since the routes were made, if those reports are all that is new.
    reporters: frozenset[str] = frozenset()
    # Whose planned times rest on a duration, a window or a shift that has changed since.
    outdated: frozenset[str] = frozenset()
    # Whether `now` was the time on the wall when it was set.
    is_real_time: bool = False

    def following(self, plan: Timetable) -> Self:
        """The state once a plan that reflects every event is done."""
        alerts = {visit: plan.alert_deadlines.get(visit, deadline) for visit, deadline in self.alerts.items()}
        settled = replace(self, change_level=ChangeLevel.NONE, reporters=frozenset(), outdated=frozenset())
        return replace(settled, routes=plan.routes, alerts=alerts)

    def dump(self) -> dict[str, Any]:
        stored: dict[str, Any] = _ADAPTER.dump_python(self, mode="json", exclude_defaults=True)
        return {_STORED_NAMES.get(name, name): value for name, value in stored.items()}

    @classmethod
    def load(cls, stored: dict[str, Any]) -> Self:
        names = {key: name for name, key in _STORED_NAMES.items()}
        return cls(**vars(_ADAPTER.validate_python({names.get(key, key): value for key, value in stored.items()})))


_ADAPTER = TypeAdapter(State)
# The fields that the stored form calls by another name.
_STORED_NAMES = {"change_level": "news"}

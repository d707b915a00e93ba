"""A whole day's routes in ticks, past stops included: what the next plan goes on from."""

from dataclasses import dataclass, field
from typing import Any, Self

from pydantic import TypeAdapter

from solver.internal import TimedStop, served


@dataclass(frozen=True)
class Timetable:
    routes: dict[str, tuple[TimedStop, ...]]
    # The latest begin that lower priorities were allowed to cause for each alert.
    alert_deadlines: dict[str, int] = field(default_factory=dict)
    # By technician, the visits that some plan of the day has taken from them.
    taken_from: dict[str, frozenset[str]] = field(default_factory=dict)
    # Whose routes were left as they stood, and may break a rule.
    set_aside: frozenset[str] = frozenset()

    def assignments(self) -> dict[str, str]:
        """The technician of each part of a visit that is or will be served."""
        return {stop.part: who for who, stops in self.routes.items() for stop in served(stops).values()}

    def dump(self) -> dict[str, Any]:
        stored: dict[str, Any] = _ADAPTER.dump_python(self, mode="json", exclude_defaults=True)
        return stored

    @classmethod
    def load(cls, stored: dict[str, Any]) -> Self:
        return cls(**vars(_ADAPTER.validate_python(stored)))


_ADAPTER = TypeAdapter(Timetable)

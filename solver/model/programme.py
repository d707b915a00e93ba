"""What is to be scheduled over several dates."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from solver.model.calls import Call, StopKind
from solver.model.frequencies import Frequency, Quota, Repeat
from solver.model.periods import Calendar
from solver.model.problem import Problem
from solver.model.programme_validation import validate_programme
from solver.model.units import UNLIMITED

_ONCE = Frequency()


@dataclass(frozen=True, eq=False)
class Programme:
    """Visits that are owed over several dates. Raises ValueError, naming each fault, if it makes no sense.

    Attributes:
        problem: The usual day, with every visit and every technician. Nobody in it has set out.
        calendar: The dates.
        frequencies: By visit. One that has none is owed once.
        quotas: Pools of visits, of which some are owed.
        lab_capacity: The most samples on one date.
        away: By technician, the dates on which they do not work.
        variants: The day as it is on dates whose hours differ. Each has the travel times of `problem`, and its visits,
            technicians, key centers and labs in the same order. Dates that are alike should share one.
        settled: The dates that are not to be planned again, each with the visits that count as made on it.
        in_force: By date and technician, the calls of the schedule before, also on settled dates. Little of it moves.
        repeats: Those that are still to be made.
    """

    problem: Problem
    calendar: Calendar
    frequencies: Mapping[str, Frequency] = field(default_factory=dict)
    quotas: tuple[Quota, ...] = ()
    lab_capacity: int = UNLIMITED
    away: Mapping[str, Collection[date]] = field(default_factory=dict)
    variants: Mapping[date, Problem] = field(default_factory=dict)
    settled: Mapping[date, Collection[str]] = field(default_factory=dict)
    in_force: Mapping[date, Mapping[str, Sequence[Call]]] = field(default_factory=dict)
    repeats: tuple[Repeat, ...] = ()

    def __post_init__(self) -> None:
        validate_programme(self)

    def frequency(self, visit: str) -> Frequency:
        return self.frequencies.get(visit, _ONCE)

    def variant(self, day: date) -> Problem:
        return self.variants.get(day, self.problem)

    def absent(self, day: date) -> frozenset[str]:
        return frozenset(technician for technician, dates in self.away.items() if day in dates)

    @cached_property
    def open_dates(self) -> tuple[date, ...]:
        """Those that are to be planned."""
        return tuple(day for day in self.calendar.dates if day not in self.settled)

    @cached_property
    def settled_dates(self) -> dict[str, list[date]]:
        """Of each visit that counts as made on any."""
        return dates_by_visit(self.settled)

    @cached_property
    def dates_in_force(self) -> dict[str, list[date]]:
        """Of each visit that the schedule before has."""
        return dates_by_visit(
            {
                day: {call.id for calls in routes.values() for call in calls if call.kind == StopKind.VISIT}
                for day, routes in self.in_force.items()
            }
        )


def dates_by_visit(visits: Mapping[date, Collection[str]]) -> dict[str, list[date]]:
    """Each visit's dates, in order."""
    found: dict[str, list[date]] = {}
    for day in sorted(visits):
        for name in visits[day]:
            found.setdefault(name, []).append(day)
    return found

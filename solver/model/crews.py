"""Visits that need several technicians at once, or that follow another."""

from dataclasses import dataclass
from typing import NamedTuple

from solver.model.units import UNLIMITED

MAX_CREW = 6


@dataclass(frozen=True)
class Role:
    """One place in a visit's crew.

    Attributes:
        skills: Its technician must have all of them. Equipment is a skill too.
        technician: The only technician who may fill it.
    """

    skills: frozenset[str] = frozenset()
    technician: str | None = None


@dataclass(frozen=True)
class After:
    """Ties a visit to its prerequisite, without which it is not served.

    Attributes:
        visit: The prerequisite's id. Anyone may serve it.
        min_lag: The least time from its begin to this visit's. By default, its service.
        max_lag: The most time from its begin to this visit's.
    """

    visit: str
    min_lag: int | None = None
    max_lag: int = UNLIMITED


class Precedence(NamedTuple):
    """An `After` with nothing left open: `then` begins from `least` to `most` after `first` does."""

    first: str
    then: str
    least: int
    most: int

    def span(self, soonest: int, last: int) -> tuple[int, int]:
        """When `then` may begin, if `first` begins from `soonest` to `last`."""
        return soonest + self.least, min(last + self.most, UNLIMITED) if self.most < UNLIMITED else UNLIMITED


def part_id(visit: str, role: int) -> str:
    """What a `Call` names one role of a visit by."""
    return f"{visit} (role {role})" if role else visit

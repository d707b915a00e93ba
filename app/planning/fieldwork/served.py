"""What a released day serves of its programme."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from app.core.clock import DayClock
from app.domain.day_state import State
from app.domain.timetable import Timetable
from solver.internal import TimedStop, serves


class Purpose(NamedTuple):
    """What one of a day's visits is to the programme."""

    visit: str
    # Only a routine visit counts for a frequency or a quota.
    is_routine: bool


class Served(NamedTuple):
    """A visit in a day's routes. A crew's is there once."""

    purpose: Purpose
    stop: TimedStop
    # Whether a `visit_done` stands for it.
    is_reported: bool


@dataclass(frozen=True)
class ReleasedDay:
    id: str
    clock: DayClock
    awaits_reports: bool
    # By their ids on the day, its visits at the programme's sites.
    purposes: Mapping[str, Purpose]
    # In the order in which they begin.
    served: list[Served]

    @property
    def routine(self) -> set[str]:
        """The programme's visits that are done or still in the routes."""
        return {each.purpose.visit for each in self.served if each.purpose.is_routine}

    @property
    def confirmed(self) -> set[str]:
        return {each.purpose.visit for each in self.served if each.purpose.is_routine and each.is_reported}

    @property
    def done(self) -> set[str]:
        """What counts once the day is over."""
        return self.confirmed if self.awaits_reports else self.routine

    @cached_property
    def last_departure(self) -> int:
        return max((each.stop.departure for each in self.served), default=0)


def visit_stops(plan: Timetable, unplanned: State | None) -> list[TimedStop]:
    """One for each visit that is or will be served. `unplanned` has the events that the plan does not reflect yet.

    Those take a visit out of its route before the next plan finds it another, so until then it keeps its old stop.
    """
    stops = _by_visit(plan.routes.values())
    if unplanned:
        stops = {name: stop for name, stop in stops.items() if name not in unplanned.withdrawn}
        stops |= _by_visit(unplanned.routes.values())
    return sorted(stops.values(), key=lambda stop: stop.begin)


def _by_visit(routes: Iterable[Iterable[TimedStop]]) -> dict[str, TimedStop]:
    return {stop.id: stop for stops in routes for stop in stops if stop.id and serves(stop) and not stop.role}


def added_purposes(
    events: Iterable[Mapping[str, Any]], sites: Mapping[str, str], repeats: Mapping[str | None, str]
) -> dict[str, Purpose]:
    """Of the visits that a logged batch adds at the programme's sites. `sites` has its visits by id and by site.

    `repeats` has them by their ids on the day, if a positive sent the batch. What that or an alert brings looks into
    a fault, and is no routine sample.
    """
    found = {}
    for event in (event for event in events if isinstance(event.get("visit"), dict)):
        name, site = event["visit"]["id"], event["visit"].get("site")
        if own := repeats.get(name) or sites.get(name) or sites.get(site):
            found[name] = Purpose(own, is_routine=event["type"] == "visit_added" and not repeats)
    return found

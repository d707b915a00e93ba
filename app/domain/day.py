"""A day with nothing left open: defaults applied, the register's values copied in, every time a timestamp."""

import datetime as dt
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple, Self
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime, Field

from app.core.clock import DayClock
from app.domain.day_input import SURVEY_KMH, Objective, Tracking
from app.domain.fields import Output
from app.domain.hours import Hours
from app.domain.links import After, Crew
from app.domain.pipes import PipeEnd, PipeFields, Vertex
from app.domain.shared_fields import DepotFields, Kind, PlaceFields, TechnicianFields, VisitFields, WindowFields
from app.domain.travel import TravelSource, names_locations
from solver import Priority


class Window(Output):
    start: AwareDatetime | None = None
    end: AwareDatetime | None = None


class AnyPlace(WindowFields[Window], PlaceFields, Output):
    """What depots, key centers and visits have in common. Any `windows` hold in place of `window`."""

    @property
    def point(self) -> tuple[float, float] | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    @property
    def is_pipe(self) -> bool:
        return len(self.spots) > 1

    @property
    def spots(self) -> "dict[str, Spot]":
        """Where it is entered and left, each under the words that a message has for it. A pipe has two."""
        return {self.id: self}


Spot = AnyPlace | PipeEnd


class Location(NamedTuple):
    """A row of the day's travel times, described by the first spot that lies there."""

    label: str
    point: tuple[float, float] | None


# Generated clients know a depot by this name.
class Place(DepotFields[Window], AnyPlace):
    """A depot."""


class KeyCenter(AnyPlace):
    service_minutes: float


class Visit(PipeFields[PipeEnd, Vertex], VisitFields[Window, AwareDatetime, Crew, After], AnyPlace):
    """A sample to take or a pipe to survey, with its defaults filled in."""

    kind: Kind
    service_minutes: float

    @property
    def spots(self) -> dict[str, Spot]:
        if self.from_ and self.to:
            return {f'{self.id}\'s "from" end': self.from_, f'{self.id}\'s "to" end': self.to}
        return super().spots


class Break(Output):
    minutes: float
    earliest: AwareDatetime
    latest: AwareDatetime


class Shift(Output):
    start: AwareDatetime
    end: AwareDatetime | None = None
    max_minutes: float | None = None
    break_: Break | None = Field(default=None, alias="break")
    overtime_minutes: float = 0


class Technician(TechnicianFields, Output):
    start: str
    end: str
    shift: Shift


class Origin(Output):
    """The day that this one repeats, and what holds for this repeat only."""

    day_id: str
    # Each visit that was carried over, with its usual priority. None for one that is no part of the usual day.
    carried: dict[str, Priority | None] = {}
    # As they were before a later start cut the shifts short.
    shift: Shift | None = None
    technicians: list[Technician] | None = None


class Day(Output):
    name: str | None = None
    date: dt.date
    timezone: str
    depots: list[Place]
    key_centers: list[KeyCenter]
    visits: list[Visit]
    technicians: list[Technician]
    shift: Shift
    travel: TravelSource = Field(description="As it was given, without a matrix's `minutes` or a network's `links`.")
    survey_kmh: float = SURVEY_KMH
    objective: Objective
    tracking: Tracking
    divert: bool = False
    # By place, the hours that were given by the clock, which a technician who is added may meet again.
    hours: dict[str, tuple[Hours, ...]] = {}
    # For each place that the site register completed, the fields that the request gave itself.
    own_fields: dict[str, tuple[str, ...]] = {}
    origin: Origin | None = None
    warnings: list[str] = Field(default=[], description="Input that is legal but probably wrong.")

    @cached_property
    def clock(self) -> DayClock:
        return DayClock(self.date, ZoneInfo(self.timezone))

    @cached_property
    def places(self) -> dict[str, AnyPlace]:
        return {place.id: place for place in (*self.depots, *self.key_centers, *self.visits)}

    @cached_property
    def locations(self) -> dict[str, Location]:
        """All that the day's travel times must have, by name."""
        found: dict[str, Location] = {}
        for place in self.places.values():
            for label, spot in place.spots.items():
                found.setdefault(self.location(spot), Location(label, spot.point))
        return found

    def location(self, spot: Spot) -> str:
        """The name in the day's travel times of a pipe's end, or of a place that is no pipe."""
        if isinstance(spot, PipeEnd):
            # Ends at the same coordinates are one location. No id holds a tab.
            return spot.site if spot.site and names_locations(self.travel) else f"{spot.lat}\t{spot.lon}"
        return (spot.site or spot.id) if names_locations(self.travel) else spot.id

    def locations_of(self, place: AnyPlace) -> list[str]:
        return [self.location(spot) for spot in place.spots.values()]

    def points(self, locations: Iterable[str]) -> list[tuple[float, float]]:
        """On a day of straight lines or roads, where every location has one."""
        return [point for name in locations if (point := self.locations[name].point)]

    def changed(self, **fields: object) -> Self:
        """A copy with other values. `model_copy` would keep what is cached."""
        return type(self).model_validate({name: getattr(self, name) for name in type(self).model_fields} | fields)

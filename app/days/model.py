"""A day with nothing left open: defaults applied, the register's values copied in, every time a timestamp."""

import datetime as dt
from functools import cached_property
from typing import Self
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime, Field

from app.clock import DayClock
from app.days.inputs import Kind, Objective, Tracking
from app.fields import Output
from app.travel.inputs import TravelSource
from solver.problem import Priority


class Window(Output):
    start: AwareDatetime | None = None
    end: AwareDatetime | None = None


class Place(Output):
    id: str
    name: str | None = None
    lat: float | None = None
    lon: float | None = None
    site: str | None = None

    @property
    def point(self) -> tuple[float, float] | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


class KeyCenter(Place):
    service_minutes: float
    window: Window | None = None


class Visit(Place):
    kind: Kind
    service_minutes: float
    key_center: str | None = None
    key_return: str | None = None
    window: Window | None = None
    skills: list[str] = []
    samples: int = 1
    max_hold_minutes: float | None = None
    priority: Priority = Priority.NORMAL
    technician: str | None = None
    notes: str | None = None


class Break(Output):
    minutes: float
    earliest: AwareDatetime
    latest: AwareDatetime


class Shift(Output):
    start: AwareDatetime
    end: AwareDatetime | None = None
    max_minutes: float | None = None
    break_: Break | None = Field(default=None, alias="break")


class Technician(Output):
    id: str
    name: str | None = None
    start: str
    end: str
    shift: Shift
    skills: list[str] = []
    capacity: int | None = None


class Day(Output):
    name: str | None = None
    date: dt.date
    timezone: str
    depots: list[Place]
    key_centers: list[KeyCenter]
    visits: list[Visit]
    technicians: list[Technician]
    shift: Shift
    travel: TravelSource = Field(description="As it was given, without a matrix's `minutes`.")
    objective: Objective
    tracking: Tracking
    warnings: list[str] = Field(default=[], description="Input that is legal but probably wrong.")

    @cached_property
    def clock(self) -> DayClock:
        return DayClock(self.date, ZoneInfo(self.timezone))

    @cached_property
    def places(self) -> dict[str, Place]:
        return {place.id: place for place in (*self.depots, *self.key_centers, *self.visits)}

    def location(self, place: Place) -> str:
        """The place's name in the day's travel times."""
        return (place.site or place.id) if self.travel.source == "matrix" else place.id

    def changed(self, **fields: object) -> Self:
        """A copy with other values. `model_copy` would keep the cached `places`."""
        return type(self).model_validate({name: getattr(self, name) for name in type(self).model_fields} | fields)

"""A programme with nothing left open: defaults applied, the register's values copied in, every time a clock time."""

import datetime as dt
from functools import cached_property
from zoneinfo import ZoneInfo

from pydantic import Field

from app.core.clock import DayClock
from app.domain.day_input import Objective, Tracking
from app.domain.fields import Output
from app.domain.hours import Hours, OpeningHours, Weekday
from app.domain.links import After, Crew
from app.domain.pipes import PipeEnd, PipeFields, Vertex
from app.domain.programme_input import DateRules, QuotaFields
from app.domain.roster import RosterShift
from app.domain.shared_fields import DepotFields, Kind, PlaceFields, TechnicianFields, VisitFields, WindowFields
from app.domain.travel import TravelSource


class ProgrammePlace(WindowFields[OpeningHours], PlaceFields, Output):
    """What depots, key centers and visits have in common."""

    hours: list[Hours] | None = Field(default=None, description="Weekly hours, from the site register.")


class ProgrammeDepot(DepotFields[OpeningHours], ProgrammePlace):
    pass


class ProgrammeKeyCenter(ProgrammePlace):
    service_minutes: float


class ProgrammeVisit(
    DateRules, PipeFields[PipeEnd, Vertex], VisitFields[OpeningHours, str, Crew, After], ProgrammePlace
):
    """A sample to take or a pipe to survey, with its defaults and its frequency filled in."""

    kind: Kind
    service_minutes: float
    times: int = Field(description="In each period. With `patterns`, the dates that the shortest has.")
    repeats: list[str] = Field(default=[], description="The visits that are made with it after its sample has failed.")


class ProgrammeTechnician(TechnicianFields, Output):
    start: str
    end: str
    shift: RosterShift
    away: list[dt.date] = Field(default=[], description="The worked dates that they have off.")


class Quota(QuotaFields, Output):
    """So many visits in each period from a pool, spread over the weeks."""


class Programme(Output):
    name: str | None = None
    timezone: str
    first: dt.date = Field(description="Where the programme begins. It need not be worked, and nor need `last`.")
    last: dt.date
    dates: list[dt.date] = Field(description="Those that are worked, in order.")
    week_starts: Weekday
    depots: list[ProgrammeDepot]
    key_centers: list[ProgrammeKeyCenter]
    visits: list[ProgrammeVisit]
    quotas: list[Quota] = []
    technicians: list[ProgrammeTechnician]
    shift: RosterShift
    lab_capacity: int | None = None
    travel: TravelSource = Field(description="As it was given, without a matrix's `minutes` or a network's `links`.")
    survey_kmh: float
    objective: Objective
    tracking: Tracking
    divert: bool = False
    # As a day's.
    own_fields: dict[str, tuple[str, ...]] = {}
    warnings: list[str] = Field(default=[], description="Input that is legal but probably wrong.")

    @cached_property
    def visit(self) -> dict[str, ProgrammeVisit]:
        return {visit.id: visit for visit in self.visits}

    def clock(self, date: dt.date) -> DayClock:
        return DayClock(date, ZoneInfo(self.timezone))

    def away_on(self, date: dt.date) -> list[str]:
        return [person.id for person in self.technicians if date in person.away]

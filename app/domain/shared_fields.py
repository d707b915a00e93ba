"""The fields that a request, an event, a stored day and the site register share. Each is declared here alone."""

from enum import StrEnum
from typing import Annotated, Generic, TypeVar, cast

from pydantic import BaseModel, Field

from app.domain.fields import ANY_CASE, Count, Id, Latitude, Longitude, Minutes, Name, Notes, Skills
from solver import Priority


class Kind(StrEnum):
    HOUSEHOLD = "household"
    SHOP = "shop"
    RESERVOIR = "reservoir"
    TANK = "tank"
    TREATMENT_PLANT = "treatment_plant"
    WELL = "well"
    OTHER = "other"
    PIPE = "pipe"


SERVICE_MINUTES = {
    Kind.HOUSEHOLD: 10,
    Kind.SHOP: 10,
    Kind.RESERVOIR: 25,
    Kind.TANK: 20,
    Kind.TREATMENT_PLANT: 30,
    Kind.WELL: 20,
    Kind.OTHER: 10,
}
KEY_CENTER_MINUTES = 5

# Marks a field that people read and that changes no route. Every other field must reach the solver.
DISPLAY_ONLY = object()

# A request and the register give clock times where a stored day has timestamps, and the register has more kinds.
KindT = TypeVar("KindT")
WindowT = TypeVar("WindowT")
TimeT = TypeVar("TimeT")
CrewT = TypeVar("CrewT")
AfterT = TypeVar("AfterT")


class PlaceFields(BaseModel):
    """What depots, key centers and visits all have."""

    id: Id = Field(description="Unique among the day's depots, key centers and visits.")
    name: Annotated[Name | None, DISPLAY_ONLY] = None
    lat: Latitude | None = Field(
        default=None, description="WGS 84 degrees north. Not needed for a place in the matrix or the register."
    )
    lon: Longitude | None = Field(default=None, description="WGS 84 degrees east.")
    site: Id | None = Field(
        default=None,
        description="The place's name in the matrix, the network or the register, if that is not its `id`.",
    )


class WindowFields(BaseModel, Generic[WindowT]):
    """When service may begin at a place."""

    window: WindowT | None = Field(default=None, description="Opening hours.")
    windows: list[WindowT] | None = Field(
        default=None, description="Several, in place of `window`. Service begins within one of them."
    )


class DepotFields(WindowFields[WindowT], Generic[WindowT]):
    """All fields of a depot beside those of its place."""

    takes_samples: bool = Field(
        default=False, description="If any depot does, samples are handed in only at those, within their hours."
    )
    service_minutes: Minutes = Field(default=0, description="Spent handing samples in, in the middle of a route.")


class RegisteredFields(WindowFields[WindowT], Generic[KindT, WindowT]):
    """The fields of a visit that the site register can hold for it."""

    kind: Annotated[KindT | None, ANY_CASE] = Field(
        default=None, description="By default `pipe` with `from` and `to`, `well` with a key center, else `other`."
    )
    service_minutes: Minutes | None = Field(
        default=None,
        description=f"By default: {', '.join(f'{kind} {n}' for kind, n in SERVICE_MINUTES.items())}. "
        "For a pipe, its length at the day's `survey_kmh`.",
    )
    key_center: Id | None = Field(default=None, description="Where its key is collected.")
    key_return: Id | None = Field(default=None, description="Where its key goes back. By default `key_center`.")
    notes: Annotated[Notes | None, DISPLAY_ONLY] = Field(
        default=None, description="For the technician. Copied to the visit's stop."
    )


class VisitFields(RegisteredFields[Kind, WindowT], Generic[WindowT, TimeT, CrewT, AfterT]):
    """All fields of a visit beside those of its place."""

    skills: Skills = Field(default=[], description="Its technician must have all of them.")
    samples: Count = Field(default=1, description="The room that it takes in the cooler. For a pipe, 0 by default.")
    max_hold_minutes: Minutes | None = Field(
        default=None, description="The longest time from the start of the visit until its sample is handed in."
    )
    due: TimeT | None = Field(
        default=None, description="A time that may be missed. Each minute that it begins later costs `lateness`."
    )
    priority: Annotated[Priority, ANY_CASE] = Field(
        default=Priority.NORMAL, description="No number of lower visits outweighs a higher one."
    )
    technician: Id | None = Field(default=None, description="Pins the visit to this technician.")
    crew: CrewT = Field(
        default=cast(CrewT, 1),
        description="How many technicians begin it together, or a role for each. Role 0 also has the visit's own "
        "`skills` and pin, holds the key and takes the samples.",
    )
    after: AfterT | None = Field(default=None, description="The visit that it follows, and by how long.")


class TechnicianFields(BaseModel):
    """The fields of a technician that a stored day keeps as they were given."""

    id: Id = Field(description="Unique among the day's technicians.")
    name: Annotated[Name | None, DISPLAY_ONLY] = None
    skills: Skills = Field(default=[], description="Any words. They match a visit's `skills` in any letter case.")
    capacity: Count | None = Field(default=None, description="How many samples the cooler holds. By default any.")

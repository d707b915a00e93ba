"""A plan as the API gives it."""

from enum import StrEnum
from typing import TYPE_CHECKING

from pydantic import AwareDatetime, Field

from app.core.enums import joined_enum
from app.domain.fields import Output
from app.domain.pipes import PipeEnd
from app.domain.shared_fields import Kind
from solver import Method, Priority, Reason, StopKind
from solver.internal import StopState


class Status(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    SUPERSEDED = "superseded"


UNFINISHED = (Status.QUEUED, Status.RUNNING)


class Cause(StrEnum):
    FIRST = "first"
    SOLVE = "solve"
    EVENTS = "events"
    MANUAL = "manual"


class EventReason(StrEnum):
    """Why events keep a visit out of the routes. The solver gives the other reasons."""

    INACCESSIBLE = "inaccessible"
    KEY_UNAVAILABLE = "key_unavailable"
    CANCELLED = "cancelled"


if TYPE_CHECKING:
    StopType = StopKind
    UnservedReason = Reason | EventReason
else:
    # Generated clients know the two by these names.
    StopType = joined_enum("StopType", __name__, StopKind)
    UnservedReason = joined_enum("UnservedReason", __name__, Reason, EventReason)


_KILOMETRES = "By road with OSRM, by the detour with straight lines, and null with a matrix or a network."


class Prerequisite(Output):
    """The visit that a stop follows."""

    visit: str
    name: str | None = None
    technician: str = Field(description="Who serves it: of a crew, role 0.")
    technician_name: str | None = None
    earliest: AwareDatetime = Field(description="When the stop may begin, as that visit is planned or was done.")
    latest: AwareDatetime | None = None


class Survey(Output):
    """A pipe, in the direction in which it is walked."""

    entry: PipeEnd
    exit: PipeEnd
    length_m: float | None = None
    geometry: str | None = Field(
        default=None, description="From `entry` to `exit`, as an encoded polyline of precision 5. It needs coordinates."
    )


class Stop(Output):
    type: StopType
    id: str | None = Field(description="The depot, key center or visit. Null for a break.")
    name: str | None = None
    lat: float | None = Field(
        default=None, description="A break has those of the next stop if it is taken there, else of the stop before."
    )
    lon: float | None = None
    state: StopState = Field(
        description="`committed`: there, or driving there. `aborted`: set out for, but not served."
    )
    arrival: AwareDatetime
    begin: AwareDatetime = Field(description="After any wait for a window.")
    departure: AwareDatetime
    reported_at: AwareDatetime | None = Field(default=None, description="The time that a field report gave for it.")
    keys: list[str] = Field(default=[], description="The wells whose keys change hands here.")
    handed_in: list[str] = Field(default=[], description="The visits whose samples are handed in here.")
    late_minutes: float = Field(default=0, description="How long after its `due` time the visit begins.")
    turned: bool = Field(default=False, description="The van turned on its way here. The times are that moment.")
    role: int | None = Field(default=None, description="The technician's place in the visit's crew, if it has one.")
    with_: list[str] = Field(default=[], alias="with", description="The rest of the crew, in the order of their roles.")
    with_names: list[str] = Field(default=[], description="Their names, or for those with none, their ids.")
    after: Prerequisite | None = None
    reversed: bool | None = Field(default=None, description="For a pipe: whether it is entered at its `to`.")
    survey: Survey | None = Field(default=None, description="For a pipe, whose `lat` and `lon` are its entry's.")
    via: list[str] = Field(default=[], description="On a network: the nodes passed on the way from the stop before.")
    kind: Kind | None = Field(default=None, description="Of a visit, as are `priority` and `notes`.")
    priority: Priority | None = None
    notes: str | None = None
    geometry: str | None = Field(
        default=None, description="With OSRM: the road from the stop before, as an encoded polyline of precision 5."
    )


class Route(Output):
    technician: str
    name: str | None = Field(default=None, description="The technician's name.")
    unavailable: bool = Field(default=False, description="The technician has dropped out, so the route has no `end`.")
    total_minutes: float = Field(description="Travel and service, without waiting and the break.")
    travel_minutes: float
    service_minutes: float
    wait_minutes: float
    overtime_minutes: float = Field(default=0, description="How far it passes the shift's `end` or `max_minutes`.")
    travel_km: float | None = Field(default=None, description=_KILOMETRES)
    stops: list[Stop] = Field(description="Empty for a technician who stays home.")


class Unserved(Output):
    visit: str
    reason: UnservedReason = Field(
        description="Up to `unreachable`, and `crew`: it could not be served even alone. `no_room`: not beside the "
        "rest. `prerequisite`: the visit that it follows is unserved."
    )
    detail: str = Field(description="A sentence with what would have to change.")


class Change(Output):
    visit: str
    from_: str | None = Field(alias="from", description="Null for a visit that entered the routes.")
    to: str | None = Field(description="Null for a visit that left them.")
    role: int | None = Field(default=None, description="For a visit with a crew, the role that changed hands.")


class Progress(Output):
    fraction: float = Field(description="The share of the solve's budget that is spent, from 0 to 1.")
    seconds: float
    iterations: int
    objective: float | None = Field(description="Of the best routes so far.")
    unserved: int
    lower_bound: float | None = None


class Figures(Output):
    """Null until the plan is done."""

    solve_seconds: float | None = Field(default=None, description="Set-up and the check of the rules included.")
    iterations: int | None = None
    total_minutes: float | None = Field(default=None, description="Travel and service.")
    travel_minutes: float | None = None
    service_minutes: float | None = None
    wait_minutes: float | None = None
    travel_km: float | None = Field(default=None, description=_KILOMETRES)
    objective: float | None = Field(default=None, description="What was minimised, in minutes.")
    optimal: bool = Field(default=False, description="True only with a proof.")
    lower_bound: float | None = Field(default=None, description="A proven bound on `objective`.")
    served_bound: int | None = Field(default=None, description="A proven limit on how many visits can be served.")
    unserved_count: int | None = None
    cancelled_count: int | None = Field(default=None, description="How many of the unserved visits were cancelled.")
    at: AwareDatetime | None = Field(default=None, description="The time of the last events that the plan reflects.")


class Details(Output):
    """Empty until the plan is done."""

    routes: list[Route] = Field(default=[], description="One for each technician.")
    unserved: list[Unserved] = []
    changes: list[Change] = Field(default=[], description="Visits whose technician differs from the plan before.")
    warnings: list[str] = Field(
        default=[], description="Warnings about the input, limits that are passed, and urgent visits that wait long."
    )


class Heading(Output):
    day_id: str
    number: int = Field(description="Counts the day's plans from 1.")
    status: Status = Field(description="`superseded`: a later plan took over before this one finished.")
    cause: Cause = Field(
        description="What started it: the new day, a call to solve again, events, or hand-made routes."
    )
    batch: int | None = Field(default=None, description="The batch of events that started it.")
    undoes: int | None = Field(default=None, description="The batch whose undoing started it.")
    method: Method | None = Field(description="Null for hand-made routes.")
    created_at: AwareDatetime
    finished_at: AwareDatetime | None = None
    progress: Progress | None = Field(default=None, description="While it is running.")
    error: str | None = Field(default=None, description="Why it failed.")


class PlanSummary(Figures, Heading):
    """A plan without its routes."""


class Plan(Details, PlanSummary):
    """Once finished, a plan never changes."""


class PlanList(Output):
    plans: list[PlanSummary] = Field(description="Oldest first.")
    total: int

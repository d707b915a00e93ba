"""What is to be planned. Times are ticks from an origin of the caller's choice; locations index `Problem.travel`."""

from dataclasses import dataclass, field, fields
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.model.calls import Call, StopKind
from solver.model.crews import Precedence, part_id
from solver.model.places import KeyCenter, Lab, Place, Visit, parts_of
from solver.model.technicians import Technician
from solver.model.validation import validate


@dataclass(frozen=True)
class Objective:
    """What counts beside the minutes of travel and service. Weights are kept to 0.01.

    Attributes:
        use_all_technicians: Gives everybody a visit before any cost counts.
        balance: The cost of each minute of the longest route.
        urgency: The cost of each minute until an urgent visit begins.
        stability: The cost of each visit that leaves its technician of the plan in force.
        lateness: The cost of each minute that a visit begins after it is due.
        overtime: The cost of each minute of overtime.
        per_technician: The cost of each technician who goes out.
        waiting: The cost of each minute between an arrival and the begin of the service.
        fairness: The weight of the total work, taken the larger the less evenly it fills the shifts.
        max_alert_delay_minutes: How long visits of a lower priority may put off an alert.
    """

    use_all_technicians: bool = False
    balance: float = 0
    urgency: float = 3
    stability: float = 10
    lateness: float = 3
    overtime: float = 2
    per_technician: float = 0
    waiting: float = 0
    fairness: float = 0
    max_alert_delay_minutes: float = 30


@dataclass(frozen=True, eq=False)
class Problem:
    """A day to plan, or the open part of one. Raises ValueError, naming each fault, if it makes no sense.

    Attributes:
        travel: Ticks from row to column: zero on the diagonal, and NO_ROAD where there is no road.
        visits: What is to be served. Those that do not fit are left out, each with a reason.
        technicians: Who can serve them.
        key_centers: Every center that a visit or a key in hand names.
        objective: The weights by which plans that serve as many visits are compared.
        now: The time from which urgent visits wait. By default, when the first technician is available.
        labs: The depots that take samples. With none, every route hands its samples in at its end.
    """

    travel: NDArray[np.int32] = field(repr=False)
    visits: tuple[Visit, ...]
    technicians: tuple[Technician, ...]
    key_centers: tuple[KeyCenter, ...] = ()
    objective: Objective = Objective()
    now: int | None = None
    labs: tuple[Lab, ...] = ()

    def __post_init__(self) -> None:
        validate(self)

    @cached_property
    def parts(self) -> tuple[Visit, ...]:
        """The work of single technicians: role 0 of each visit, in their order, and then all other roles."""
        crews = [parts_of(visit) for visit in self.visits]
        return (*(crew[0] for crew in crews), *(part for crew in crews for part in crew[1:]))

    @cached_property
    def visit(self) -> dict[str, Visit]:
        """The parts, by their ids. A visit's own id gives role 0."""
        return {part.id: part for part in self.parts}

    @cached_property
    def precedences(self) -> dict[str, Precedence]:
        """By the visit that follows."""
        found = {}
        for visit in self.visits:
            if link := visit.after:
                least = self.visit[link.visit].service if link.min_lag is None else link.min_lag
                found[visit.id] = Precedence(link.visit, visit.id, least, link.max_lag)
        return found

    @cached_property
    def linked(self) -> dict[str, tuple[str, int]]:
        """The visit and the role of each part whose begin is tied to another's, by a crew or by a precedence."""
        tied = {name for link in self.precedences.values() for name in (link.first, link.then)}
        return {
            part_id(visit.id, role): (visit.id, role)
            for visit in self.visits
            if visit.crew_size > 1 or visit.id in tied
            for role in range(visit.crew_size)
        }

    def visit_and_role(self, part: str) -> tuple[str, int]:
        return self.linked.get(part, (part, 0))

    def is_shared(self, part: str) -> bool:
        """Whether it is one role of several."""
        return self.visit[self.visit_and_role(part)[0]].crew_size > 1

    def crew(self, visit: str) -> list[Visit]:
        """The visit's parts, by role."""
        return [self.visit[part_id(visit, role)] for role in range(self.visit[visit].crew_size)]

    @cached_property
    def key_center(self) -> dict[str, KeyCenter]:
        return {center.id: center for center in self.key_centers}

    @cached_property
    def lab(self) -> dict[str, Lab]:
        return {lab.id: lab for lab in self.labs}

    @cached_property
    def technician(self) -> dict[str, Technician]:
        return {technician.id: technician for technician in self.technicians}

    @cached_property
    def key_holder(self) -> dict[str, str]:
        """Who has each well's key in hand."""
        return {key.well: technician.id for technician in self.technicians for key in technician.keys}

    @cached_property
    def planned_technician(self) -> dict[str, str]:
        """Who has each part in the plan in force."""
        return {
            call.id: technician.id
            for technician in self.technicians
            for call in technician.planned
            if call.kind == StopKind.VISIT and call.id in self.visit
        }

    @cached_property
    def urgent_since(self) -> int:
        return min((t.available for t in self.technicians), default=0) if self.now is None else self.now

    def place(self, call: Call) -> Place:
        if call.kind == StopKind.VISIT:
            return self.visit[call.id]
        return self.lab[call.id] if call.kind == StopKind.DEPOT else self.key_center[call.id]

    def pickup_center(self, visit: Visit) -> str | None:
        """Where the visit's key is still to be collected."""
        return None if visit.id in self.key_holder else visit.key_center

    def may_serve(self, technician: Technician, visit: Visit) -> bool:
        """Whether skills, the pin and the whereabouts of the key allow it."""
        return (
            visit.skills <= technician.skills
            and visit.technician in (None, technician.id)
            and self.key_holder.get(visit.id, technician.id) == technician.id
        )

    def must_work(self, technician: Technician) -> bool:
        """Whether `use_all_technicians` still asks for a visit on this technician's route."""
        return self.objective.use_all_technicians and not (technician.underway and technician.underway.visits)


def part_of(problem: Problem, **changes: object) -> Problem:
    """As `replace`, with no new validation, which would read the whole matrix again."""
    part = object.__new__(Problem)
    vars(part).update({each.name: getattr(problem, each.name) for each in fields(Problem)}, **changes)
    return part

"""A stored day as something to repeat: what it usually has, and what it still owes."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from app.domain.day import Day, Shift, Technician, Visit
from app.domain.day_input import Tracking
from app.domain.day_state import State
from app.domain.plan import EventReason
from app.planning.intake.spans import working_span
from solver.internal import StopState, serves


@dataclass(frozen=True)
class Source:
    id: str
    # As it was created, and as it stands after its events.
    first: Day
    current: Day
    # None while it has no finished plan.
    state: State | None
    # The visits that another day has taken over.
    passed_on: Collection[str]
    now: datetime

    @property
    def usual_shift(self) -> Shift:
        return (self.first.origin and self.first.origin.shift) or self.first.shift

    @property
    def usual_technicians(self) -> list[Technician]:
        return (self.first.origin and self.first.origin.technicians) or self.first.technicians

    @cached_property
    def usual_visits(self) -> dict[str, Visit]:
        """As the day was created, less what was only carried over into it."""
        carried = self.first.origin.carried if self.first.origin else {}
        return {
            visit.id: visit.model_copy(update={"priority": priority})
            for visit in self.first.visits
            if (priority := carried.get(visit.id, visit.priority))
        }

    @cached_property
    def served(self) -> set[str]:
        """What is done, or is still expected to be. Where only reports count, that ends with the last shift."""
        day, routes = self.current, self.state.routes.values() if self.state else ()
        needs_report = day.tracking == Tracking.REPORTS and day.clock.ticks(self.now) > working_span(day).end
        stops = (stop for stops in routes for stop in stops if serves(stop))
        return {stop.id for stop in stops if stop.id and (stop.state == StopState.DONE or not needs_report)}

    @cached_property
    def owed(self) -> list[Visit]:
        """The visits that were neither served nor called off, as they stand."""
        if self.state is None:
            return []
        cancelled = {name for name, why in self.state.withdrawn.items() if why.reason == EventReason.CANCELLED}
        settled = {*self.served, *cancelled, *self.passed_on}
        return [visit for visit in self.current.visits if visit.id not in settled]

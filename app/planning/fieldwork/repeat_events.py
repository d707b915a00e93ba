"""Writes the events that give a released day its repeat samples."""

from collections.abc import Mapping
from datetime import datetime
from itertools import count
from typing import Any

from app.domain.changes import VisitChanges
from app.domain.day import Day, Visit
from app.domain.day_state import State
from app.domain.events import Event, Legs, VisitAdded, VisitChanged
from app.domain.plan import EventReason
from app.domain.travel import MatrixSource
from app.planning.fieldwork.served import Purpose
from app.planning.intake.spans import working_span
from app.planning.programme.days import ProgrammeWithTravel, day_on
from app.planning.repeat.visits import with_pins_of
from solver import NO_ROAD, Priority, minutes
from solver.internal import is_fixed, is_over, served

# What is left of the longest id once " (repeat 999)" is added.
_LONGEST_STEM = 185


class RepeatEvents:
    """Gathers one batch. `state` is the day's at the time of that batch."""

    def __init__(
        self, source: ProgrammeWithTravel, day: Day, state: State, purposes: Mapping[str, Purpose], due: datetime
    ) -> None:
        self._source, self._day, self._state, self._purposes = source, day, state, purposes
        self._due = day.clock.moment(day.clock.ticks(due)) if day.clock.ticks(due) < working_span(day).end else None
        self._stops = {name: stop for stops in state.routes.values() for name, stop in served(stops).items()}
        self._rows = [*day.travel.ids] if isinstance(day.travel, MatrixSource) else None
        self.events: list[Event] = []
        # By site, the day's visit that is to be its repeat.
        self.stops: dict[str, str] = {}

    def is_possible(self, site: str) -> bool:
        """Whether the site, and any that it follows, is open and accessible, and those it is pinned to are at work."""
        owed = self._source.programme.visit[site]
        shut = (self._state.withdrawn.get(visit.id) for visit in self._visits_at(site))
        if any(each and each.reason == EventReason.INACCESSIBLE and each.retry_after is None for each in shut):
            return False
        if self.open_visit(site):
            return True
        visit = self._dated(site).visits[0]
        at_work = {person.id for person in self._day.technicians} - self._state.unavailable.keys()
        if visit.windows == [] or with_pins_of(visit, at_work) != visit:
            return False
        return not owed.after or self.is_possible(owed.after.visit)

    def open_visit(self, site: str) -> Visit | None:
        """One at the site that has not begun, and is not called off."""
        for visit in self._visits_at(site):
            stop, withdrawal = self._stops.get(visit.id), self._state.withdrawn.get(visit.id)
            has_begun = stop and (is_over(stop) or (is_fixed(stop) and stop.begin <= (self._state.now or 0)))
            if not has_begun and (withdrawal is None or withdrawal.retry_after is not None):
                return visit
        return None

    def add(self, site: str) -> str:
        """Makes its open visit urgent, or adds one after any that it follows. Returns that visit's id on the day."""
        if site not in self.stops:
            visit = self.open_visit(site)
            self.stops[site] = self._hasten(visit) if visit else self._add_new(site)
        return self.stops[site]

    def _visits_at(self, site: str) -> list[Visit]:
        return [v for v in self._day.visits if (purpose := self._purposes.get(v.id)) and purpose.visit == site]

    def _dated(self, site: str) -> Day:
        return day_on(self._source.programme, self._day.date, [site])

    def _urgency(self, visit: Visit) -> dict[str, Any]:
        """The fields that it lacks as a repeat."""
        fields: dict[str, Any] = {} if visit.priority == Priority.URGENT else {"priority": Priority.URGENT}
        is_sooner = self._due and (visit.due is None or self._due < visit.due)
        return fields | ({"due": self._due.isoformat()} if self._due and is_sooner else {})

    def _hasten(self, visit: Visit) -> str:
        if fields := self._urgency(visit):
            changes = VisitChanges.model_validate(fields)
            self.events.append(VisitChanged(type="visit_changed", visit=visit.id, changes=changes))
        return visit.id

    def _add_new(self, site: str) -> str:
        dated, after = self._dated(site), self._source.programme.visit[site].after
        visit = dated.visits[0]
        fields = visit.model_dump(mode="json", exclude_none=True) | self._urgency(visit)
        if after:
            fields["after"] = after.model_dump() | {"visit": self.add(after.visit)}
        if site in self._day.places:
            fields |= {"id": self._free_id(site)} | ({} if visit.is_pipe else {"site": visit.site or site})
        legs = [self._legs(name) for name in dict.fromkeys(dated.locations_of(visit)) if self._lacks(name)]
        event = {"type": "visit_added", "visit": fields, "travel": legs[0] if len(legs) == 1 else legs or None}
        self.events.append(VisitAdded.model_validate({name: value for name, value in event.items() if value}))
        return str(fields["id"])

    def _free_id(self, site: str) -> str:
        names = (f"{site[:_LONGEST_STEM]} (repeat{f' {n}' if n > 1 else ''})" for n in count(1))
        taken = {*self._day.places, *self._source.programme.visit, *self.stops.values()}
        return next(name for name in names if name not in taken)

    def _lacks(self, location: str) -> bool:
        return self._rows is not None and location not in self._rows

    def _legs(self, location: str) -> Legs:
        """From the programme's matrix, of which the day has only a part."""
        times, rows = self._source.times, self._rows
        assert times is not None and rows is not None

        def leg(origin: str, destination: str) -> float | None:
            ticks = times.between(origin, destination)
            return None if ticks >= NO_ROAD else minutes(ticks)

        known = [name for name in rows if name in times.index]
        rows.append(location)
        return Legs(to={name: leg(location, name) for name in known}, from_={n: leg(n, location) for n in known})

"""Turns a day into the solver's problem."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Self
from unicodedata import normalize

import solver
from app.domain.day import AnyPlace, Day, KeyCenter, Place, Shift, Spot, Technician, Visit, Window
from app.domain.links import After, CrewRole, roles_of
from app.domain.travel import StraightLine, names_locations
from app.travel.between_nodes import Links
from app.travel.between_places import Coordinates
from app.travel.on_network import with_nodes
from app.travel.straight_line import straight_ticks
from app.travel.times import TravelTimes
from solver import UNLIMITED, ticks
from solver.internal import TimedStop, WholeDay


def straight_times(day: Day, pace: StraightLine) -> TravelTimes:
    """Never stored: they are quicker to work out than to read."""
    points = day.points(day.locations)
    return TravelTimes(tuple(day.locations), straight_ticks(points, points, pace))


class Converter:
    def __init__(self, day: Day, times: TravelTimes) -> None:
        self.day, self.times = day, times
        self._spellings: dict[str, str] = {}

    def problem(self) -> solver.Problem:
        """The whole day, before anyone has set out."""
        return solver.Problem(
            self.times.ticks,
            tuple(map(self.visit, self.day.visits)),
            tuple(map(self.technician, self.day.technicians)),
            tuple(map(self.key_center, self.day.key_centers)),
            self.objective(),
            labs=self.labs(),
        )

    def location(self, spot: Spot) -> int:
        return self.times.index[self.day.location(spot)]

    def objective(self) -> solver.Objective:
        return solver.Objective(**dict(self.day.objective))

    def key_center(self, center: KeyCenter) -> solver.KeyCenter:
        return solver.KeyCenter(center.id, self.location(center), ticks(center.service_minutes), *self._hours(center))

    def labs(self) -> tuple[solver.Lab, ...]:
        return tuple(self.lab(depot) for depot in self.day.depots if depot.takes_samples)

    def lab(self, depot: Place) -> solver.Lab:
        return solver.Lab(depot.id, self.location(depot), ticks(depot.service_minutes), *self._hours(depot))

    def visit(self, visit: Visit) -> solver.Visit:
        window, windows = self._hours(visit)
        return solver.Visit(
            visit.id,
            self.location(visit.from_ or visit),
            ticks(visit.service_minutes),
            visit.key_center,
            None if visit.key_return == visit.key_center else visit.key_return,
            window,
            self._skills(visit.skills),
            visit.samples,
            _limit(visit.max_hold_minutes),
            visit.priority,
            visit.technician,
            windows,
            self._edge(visit.due, UNLIMITED),
            crew=() if visit.crew == 1 else tuple(map(self._role, roles_of(visit.crew))),
            after=_after(visit.after) if visit.after else None,
            exit=self.location(visit.to) if visit.to else None,
            one_way=visit.one_way,
            # What an earlier day left out is the last of its priority to be left out again.
            promised=self.day.origin is not None and visit.id in self.day.origin.carried,
        )

    def technician(self, technician: Technician) -> solver.Technician:
        end = self.day.places[technician.end]
        return solver.Technician(
            technician.id,
            self.location(self.day.places[technician.start]),
            self.location(end),
            self._shift(technician.shift),
            self._skills(technician.skills),
            UNLIMITED if technician.capacity is None else technician.capacity,
            end_lab=end.id if isinstance(end, Place) and end.takes_samples else None,
        )

    def _role(self, role: CrewRole) -> solver.Role:
        return solver.Role(self._skills(role.skills), role.technician)

    def _skills(self, typed: list[str]) -> frozenset[str]:
        """Each as the day first spells it, whatever its letter case and its spaces."""
        spaced = (" ".join(skill.split()) for skill in typed)
        return frozenset(self._spellings.setdefault(normalize("NFKC", each).casefold(), each) for each in spaced)

    def _shift(self, shift: Shift) -> solver.Shift:
        at, pause = self.day.clock.ticks, shift.break_
        return solver.Shift(
            at(shift.start),
            self._edge(shift.end, UNLIMITED),
            _limit(shift.max_minutes),
            solver.Break(ticks(pause.minutes), at(pause.earliest), at(pause.latest)) if pause else None,
            ticks(shift.overtime_minutes),
        )

    def _hours(self, place: AnyPlace) -> tuple[solver.Window, tuple[solver.Window, ...] | None]:
        if place.windows is None:
            return self._window(place.window), None
        return solver.Window(), tuple(map(self._window, place.windows))

    def _window(self, window: Window | None) -> solver.Window:
        if window is None:
            return solver.Window()
        return solver.Window(self._edge(window.start, -UNLIMITED), self._edge(window.end, UNLIMITED))

    def _edge(self, moment: datetime | None, unset: int) -> int:
        return unset if moment is None else self.day.clock.ticks(moment)


def _after(after: After) -> solver.After:
    least = None if after.min_minutes is None else ticks(after.min_minutes)
    return solver.After(after.visit, least, _limit(after.max_minutes))


def _limit(minutes: float | None) -> int:
    return UNLIMITED if minutes is None else ticks(minutes)


@dataclass(frozen=True)
class DayWithTravel:
    """A day, and the travel times between all its places."""

    day: Day
    times: TravelTimes

    @classmethod
    def of(cls, day: Day, stored: TravelTimes | None) -> Self:
        """A day of straight lines has no `stored` times, and those of a network may lack what events have added."""
        times = straight_times(day, day.travel) if isinstance(day.travel, StraightLine) else stored
        assert times is not None
        return cls(day, with_nodes(times, day.locations))

    @cached_property
    def whole_day(self) -> WholeDay:
        """As the solver's timetable takes it."""
        converter = Converter(self.day, self.times)
        depots = {depot.id: converter.location(depot) for depot in self.day.depots}
        return WholeDay(converter.problem(), depots, self.links or self._coordinates(), self.day.divert)

    @cached_property
    def links(self) -> Links | None:
        return Links(self.times, self.times.network) if self.times.network else None

    def _coordinates(self) -> Coordinates | None:
        """A caller's own matrix need not follow the map, so it has none."""
        day = self.day
        if not day.divert or names_locations(day.travel):
            return None
        points = day.points(self.times.names)
        return Coordinates(self.times, points, day.travel if isinstance(day.travel, StraightLine) else None)

    def ends(self, stop: TimedStop) -> tuple[Spot, Spot]:
        """Where a stop that is no break is entered, and where the route goes on from."""
        spots = [*self.day.places[stop.id or ""].spots.values()]
        entry, other = (spots[-1], spots[0]) if stop.reversed else (spots[0], spots[-1])
        return entry, entry if self.whole_day.exit(stop) == self.whole_day.entry(stop) else other

    def visit(self, name: str) -> Visit:
        visit = self.day.places[name]
        assert isinstance(visit, Visit)
        return visit

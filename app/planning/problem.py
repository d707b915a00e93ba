"""Turns a day into the solver's problem."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

import solver
from app.domain.day import Day, KeyCenter, Place, Shift, Technician, Visit, Window
from app.domain.travel import StraightLine
from app.travel.straight_line import straight_ticks
from app.travel.times import TravelTimes
from solver import UNLIMITED, ticks
from solver.internal import WholeDay


def straight_times(day: Day, pace: StraightLine) -> TravelTimes:
    """Never stored: they are quicker to work out than to read."""
    points = {place.id: place.point for place in day.places.values() if place.point}
    return TravelTimes(tuple(points), straight_ticks([*points.values()], [*points.values()], pace))


class Converter:
    def __init__(self, day: Day, times: TravelTimes) -> None:
        self.day, self.times = day, times

    def problem(self) -> solver.Problem:
        """The whole day, before anyone has set out."""
        return solver.Problem(
            self.times.ticks,
            tuple(map(self.visit, self.day.visits)),
            tuple(map(self.technician, self.day.technicians)),
            tuple(map(self.key_center, self.day.key_centers)),
            self.objective(),
        )

    def location(self, place: Place) -> int:
        return self.times.index[self.day.location(place)]

    def objective(self) -> solver.Objective:
        return solver.Objective(**dict(self.day.objective))

    def key_center(self, center: KeyCenter) -> solver.KeyCenter:
        return solver.KeyCenter(
            center.id, self.location(center), ticks(center.service_minutes), self._window(center.window)
        )

    def visit(self, visit: Visit) -> solver.Visit:
        return solver.Visit(
            visit.id,
            self.location(visit),
            ticks(visit.service_minutes),
            visit.key_center,
            None if visit.key_return == visit.key_center else visit.key_return,
            self._window(visit.window),
            frozenset(visit.skills),
            visit.samples,
            _limit(visit.max_hold_minutes),
            visit.priority,
            visit.technician,
        )

    def technician(self, technician: Technician) -> solver.Technician:
        return solver.Technician(
            technician.id,
            self.location(self.day.places[technician.start]),
            self.location(self.day.places[technician.end]),
            self._shift(technician.shift),
            frozenset(technician.skills),
            UNLIMITED if technician.capacity is None else technician.capacity,
        )

    def _shift(self, shift: Shift) -> solver.Shift:
        at, pause = self.day.clock.ticks, shift.break_
        return solver.Shift(
            at(shift.start),
            self._edge(shift.end, UNLIMITED),
            _limit(shift.max_minutes),
            solver.Break(ticks(pause.minutes), at(pause.earliest), at(pause.latest)) if pause else None,
        )

    def _window(self, window: Window | None) -> solver.Window:
        if window is None:
            return solver.Window()
        return solver.Window(self._edge(window.start, -UNLIMITED), self._edge(window.end, UNLIMITED))

    def _edge(self, moment: datetime | None, unset: int) -> int:
        return unset if moment is None else self.day.clock.ticks(moment)


def _limit(minutes: float | None) -> int:
    return UNLIMITED if minutes is None else ticks(minutes)


@dataclass(frozen=True)
class DayWithTravel:
    """A day, and the travel times between all its places."""

    day: Day
    times: TravelTimes

    @cached_property
    def whole_day(self) -> WholeDay:
        """As the solver's timetable takes it."""
        converter = Converter(self.day, self.times)
        return WholeDay(converter.problem(), {depot.id: converter.location(depot) for depot in self.day.depots})

    def visit(self, name: str) -> Visit:
        visit = self.day.places[name]
        assert isinstance(visit, Visit)
        return visit

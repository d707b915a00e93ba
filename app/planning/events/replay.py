"""Applies a day's log again, without the batches that are undone. It is pure but for the router."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.core.faults import Findings
from app.domain.day_state import ChangeLevel, State
from app.domain.event_log import BatchBasis
from app.domain.events import Alert, Event, Legs, TechnicianDelayed, VisitAdded, is_report, new_visit
from app.domain.site import Site
from app.domain.timetable import Timetable
from app.planning.events.additions import AskRouter, Sources
from app.planning.events.draft import Draft
from app.planning.events.intake import take_batch
from app.planning.events.refit import follow_plan, take_orders
from app.planning.events.reports import senders
from app.planning.events.times import BatchTime
from app.planning.problem import DayWithTravel
from app.travel.osrm import RoadTimes
from app.travel.straight_line import Point
from solver import NO_ROAD
from solver.internal import TICKS_PER_MINUTE


@dataclass
class Replay:
    """A day that is taken through its batches, and through the plans that were in force between them."""

    located: DayWithTravel
    state: State
    # The day before the undo, whose road times serve again.
    stored: DayWithTravel
    ask_router: AskRouter

    def follow(self, plan: Timetable) -> None:
        """For a plan that rested on no batch that is undone."""
        self.state = self.state.following(plan)

    def follow_despite(self, plan: Timetable, at: int, undone: Iterable[Event]) -> None:
        """For a plan that came into force at `at`, and rested on the `undone` events."""
        draft = Draft(self.located, self.state, at, Findings())
        claims = [event for event in undone if is_report(event) or isinstance(event, TechnicianDelayed)]
        doubted = {who for event in claims for routes in (draft.routes, plan.routes) for who in senders(routes, event)}
        state = follow_plan(draft, plan.routes, doubted).following(replace(plan, routes=draft.routes))
        self.state = replace(state, change_level=ChangeLevel.WORK, is_real_time=self.state.is_real_time)

    def go_back_to(self, plan: Timetable) -> None:
        """Gives each open visit back to the technician who had it in that plan."""
        assert self.state.now is not None
        draft = Draft(self.located, self.state, self.state.now, Findings())
        orders = {who: plan.routes.get(who, ()) for who in draft.technicians}
        self.state = replace(take_orders(draft, orders), is_real_time=self.state.is_real_time)

    def apply(self, events: Sequence[Event], time: BatchTime, basis: BatchBasis) -> None:
        """Raises InvalidError."""

        def find_sites(ids: Iterable[str]) -> Mapping[str, Site]:
            return {name: basis.sites[name] for name in ids if name in basis.sites}

        def ask(points: tuple[Point, ...], known: int) -> RoadTimes | None:
            return self._stored_roads(points, known, basis) or self.ask_router(points, known)

        events = _without_lost_legs(events, self.located)
        self.located, self.state = take_batch(self.located, self.state, time, events, Sources(find_sites, ask))

    def _stored_roads(self, points: tuple[Point, ...], known: int, basis: BatchBasis) -> RoadTimes | None:
        times, snapped = self.stored.times, {(lat, lon): metres for lat, lon, metres in basis.snapped}
        rows = {point: row for row, point in enumerate(self.stored.day.points(times.names))}
        if not (rows.keys() >= set(points) and snapped.keys() >= set(points[known:])):
            return None
        chosen = [rows[point] for point in points]
        legs = times.ticks[np.ix_(chosen, chosen)]
        minutes = np.where(legs == NO_ROAD, np.nan, legs / TICKS_PER_MINUTE)
        return RoadTimes(minutes, np.array([snapped.get(point, 0) for point in points], float), known)


def _without_lost_legs(events: Sequence[Event], located: DayWithTravel) -> list[Event]:
    """A new location's legs may lead to one that an undone batch brought."""
    if not any(isinstance(event, Alert | VisitAdded) and event.travel for event in events):
        return list(events)
    known = {*located.times.names, *located.day.places}
    for visit in filter(None, map(new_visit, events)):
        known |= {visit.id, *(spot.site for spot in (visit, visit.from_, visit.to) if spot and spot.site)}
    return [
        event.model_copy(update={"travel": _only(event.travel, known)})
        if isinstance(event, Alert | VisitAdded) and event.travel
        else event
        for event in events
    ]


def _only(legs: Legs | list[Legs], known: Collection[str]) -> object:
    if isinstance(legs, list):
        return [_only(each, known) for each in legs]
    sides = {side: {name: leg for name, leg in minutes.items() if name in known} for side, minutes in legs}
    return legs.model_copy(update=sides)

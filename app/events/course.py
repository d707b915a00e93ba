"""Moves one technician's route along: by the clock, and around what events took out of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from app.days.inputs import Tracking
from app.days.model import Day, KeyCenter, Visit
from app.events.stops import CALLS, Stops, is_fixed, is_over, keys_in_hand, serves, sets_out
from app.plans.schemas import StopState, StopType
from app.plans.timetable import TimedStop
from app.travel.times import TravelTimes
from solver.units import NO_ROAD, UNLIMITED, ticks


@dataclass(frozen=True)
class Ground:
    """The day's places, and the travel between them, by id and in ticks."""

    day: Day
    times: TravelTimes

    def leg(self, origin: str, destination: str) -> int:
        """A leg with no road takes no time, as in the solver's timetables."""
        travel = self.times.between(*(self.day.location(self.day.places[name]) for name in (origin, destination)))
        return 0 if travel == NO_ROAD else travel

    def visit(self, name: str) -> Visit:
        visit = self.day.places[name]
        assert isinstance(visit, Visit)
        return visit

    def service(self, name: str | None) -> int:
        place = self.day.places.get(name or "")
        return ticks(place.service_minutes) if isinstance(place, Visit | KeyCenter) else 0

    def opens(self, name: str | None) -> int:
        place = self.day.places.get(name or "")
        window = place.window if isinstance(place, Visit | KeyCenter) else None
        return self.day.clock.ticks(window.start) if window and window.start else -UNLIMITED


def advance(stops: Stops, at: int, tracking: Tracking) -> Stops:
    """The route at `at`: what is behind the technician is done, and the stop they have set out for is committed."""
    moved, held_up = [], False
    for stop in stops:
        if is_over(stop):
            held_up = stop.departure > at
        elif held_up or (stop.state == StopState.PLANNED and sets_out(stop) >= at):
            stop, held_up = replace(stop, state=StopState.PLANNED) if is_fixed(stop) else stop, True
        elif stop.departure > at or (tracking == Tracking.REPORTS and stop.type in CALLS):
            stop, held_up = replace(stop, state=StopState.COMMITTED, departure=max(stop.departure, at)), True
        else:
            stop = replace(stop, state=StopState.DONE)
        moved.append(stop)
    return pushed(moved)


def pushed(stops: Sequence[TimedStop]) -> Stops:
    """Puts off each planned stop as far as the stop before it requires."""
    timed = list(stops[:1])
    for stop in stops[1:]:
        arrival = timed[-1].departure + stop.travel
        if not is_fixed(stop) and arrival > stop.arrival:
            late = max(0, arrival - stop.begin)
            stop = replace(stop, arrival=arrival, begin=stop.begin + late, departure=stop.departure + late)
        timed.append(stop)
    return tuple(timed)


def retimed(ground: Ground, stops: Sequence[TimedStop], leaves: int) -> Iterator[TimedStop]:
    """Planned stops, for a technician who sets out for the first at `leaves`. A break not yet due is dropped."""
    for stop in stops:
        arrival, is_break = leaves + stop.travel, stop.type == StopType.BREAK
        if is_break and arrival < stop.begin:
            continue
        # A planned wait has its cause in a window, a retry or a holding time, and stays.
        begin = max(arrival, stop.begin if stop.begin > stop.arrival else ground.opens(stop.id))
        leaves = begin + (stop.departure - stop.begin if is_break else stop.service)
        yield replace(stop, arrival=arrival, begin=begin, departure=leaves)


def aborted(stop: TimedStop, at: int) -> TimedStop:
    """Reached and not served: the technician leaves on arrival, or at `at` if that is later."""
    leaves = max(stop.arrival, at)
    return replace(stop, state=StopState.ABORTED, begin=min(stop.begin, leaves), departure=leaves, service=0, keys=())


def linked(ground: Ground, stops: Sequence[TimedStop]) -> Stops:
    """Each stop with the drive from the one that is now before it."""
    joined, here = [], None
    for stop in stops:
        travel = ground.leg(here, stop.id) if here and stop.id else 0
        joined.append(stop if travel == stop.travel else replace(stop, travel=travel, geometry=None))
        here = stop.id or here
    return tuple(joined)


def possible(ground: Ground, stops: Sequence[TimedStop]) -> Stops:
    """Drops the planned stops that the keys no longer allow or call for, and has each key stop list the right keys."""
    kept: list[TimedStop] = []
    for index, stop in enumerate(stops):
        if stop.type in (StopType.KEY_PICKUP, StopType.KEY_RETURN) and stop.state != StopState.ABORTED:
            stop = replace(stop, keys=_handed(ground, stop, keys_in_hand(kept), stops[index + 1 :]))
            allowed = bool(stop.keys)
        elif stop.id and stop.type == StopType.VISIT and ground.visit(stop.id).key_center:
            allowed = stop.id in keys_in_hand(kept)
        else:
            allowed = stop.type != StopType.END or not keys_in_hand(kept)
        if allowed or is_fixed(stop):
            kept.append(stop)
    return tuple(kept)


def _handed(ground: Ground, stop: TimedStop, held: list[str], later: Sequence[TimedStop]) -> tuple[str, ...]:
    if stop.type == StopType.KEY_PICKUP:
        return tuple(well for well in stop.keys if well not in held and (is_fixed(stop) or _needs(later, well)))
    # A return that has happened took every key, whatever was planned with them.
    binding = [each for each in later if is_fixed(each) or not is_fixed(stop)]
    due = [well for well in held if ground.visit(well).key_return == stop.id and not _needs(binding, well)]
    return stop.keys if set(due) == set(stop.keys) else tuple(due)


def _needs(stops: Sequence[TimedStop], well: str) -> bool:
    """Whether the stops serve the well before they pick up its key."""
    for stop in stops:
        if stop.id == well and serves(stop):
            return True
        if stop.type == StopType.KEY_PICKUP and well in stop.keys and is_fixed(stop):
            return False
    return False

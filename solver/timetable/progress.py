"""Times the routes of a day under way. Fixed stops keep their times, and the planned ones follow from them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count, pairwise

from solver.model.calls import StopKind
from solver.model.timed_stops import (
    CALLS,
    DayRoutes,
    Stops,
    StopState,
    TimedStop,
    is_at_door,
    is_fixed,
    is_on_leg,
    is_over,
    sets_out,
)
from solver.model.units import NO_ROAD, UNLIMITED
from solver.timetable.key_stops import with_usable_keys
from solver.timetable.lags import CycleError, Lag, earliest_times, split_by_route
from solver.timetable.linked_stops import LinkedStops
from solver.timetable.turning import drives_from_turn, has_turned
from solver.timetable.whole_day import WholeDay

# One technician who turns out to have waited can keep the next waiting. So many are followed up.
_MOST_WAITS = 10


def advance(day: WholeDay, routes: DayRoutes, at: int, *, awaits_reports: bool) -> dict[str, Stops]:
    """The routes at `at`: what is behind each technician is done, and the stop they have set out for is committed.

    With `awaits_reports`, a visit or a key stop stays committed until a report says that it is done.
    """
    for turn in count():
        timed = _with_links(day, {who: _with_states(stops, at, awaits_reports) for who, stops in routes.items()}, at)
        if not (undone := LinkedStops(day.problem, timed, at).taken_back(may_wait=turn < _MOST_WAITS)):
            break
        # A pipe that was not walked after all is left at its other end.
        routes = _with_links(day, timed | {who: with_legs(day, stops) for who, stops in undone.items()}, at)
    return timed


def amend(day: WholeDay, routes: DayRoutes, changes: DayRoutes, at: int, *, awaits_reports: bool) -> dict[str, Stops]:
    """All routes at `at`, with the changed ones made fit to follow: their keys in order, and their legs timed."""
    mended = {who: with_legs(day, with_usable_keys(day, stops)) for who, stops in changes.items()}
    # With no links, only the changed routes can move.
    moving = {**routes, **mended} if day.problem.linked else mended
    return {**routes, **advance(day, _with_links(day, moving, at), at, awaits_reports=awaits_reports)}


def _with_links(day: WholeDay, routes: dict[str, Stops], at: int) -> dict[str, Stops]:
    """As `propagate_delays`, and from each route to those that wait for it."""
    linked, waiting = LinkedStops(day.problem, routes, at), dict(routes)
    for who, position, stop in linked.waiting():
        # The time for which it has awaited a report was no work.
        put_off = replace(stop, begin=max(stop.begin, min(stop.departure, at) - stop.service))
        waiting[who] = (*routes[who][:position], put_off, *routes[who][position + 1 :])
    try:
        return propagate_delays(waiting, linked.lags())
    except CycleError:
        # A report has changed an order. The next plan finds one that can be followed.
        return propagate_delays(routes)


def propagate_delays(routes: DayRoutes, links: Sequence[Lag] = ()) -> dict[str, Stops]:
    """Puts off each planned stop as far as the stops before it and the `links` require. No stop moves forward."""
    lags = [*_lags(routes.values()), *links]
    begins = earliest_times((stop.begin for stops in routes.values() for stop in stops), lags)
    by_route = zip(routes.items(), split_by_route(begins, map(len, routes.values())), strict=True)
    return {who: _beginning_at(stops, times) for (who, stops), times in by_route}


def _lags(routes: Iterable[Stops]) -> list[Lag]:
    """A planned stop begins after the stop before it and the drive. Nothing leads to a fixed stop, so it stays."""
    lags: list[Lag] = []
    first = 0
    for stops in routes:
        for node, (before, stop) in enumerate(pairwise(stops), first):
            if not is_fixed(stop):
                lags.append((node, node + 1, before.departure - before.begin + stop.travel))
        first += len(stops)
    return lags


def _beginning_at(stops: Stops, begins: Sequence[int]) -> Stops:
    timed: list[TimedStop] = []
    for stop, begin in zip(stops, begins, strict=True):
        arrival = max(stop.arrival, timed[-1].departure + stop.travel) if timed and not is_fixed(stop) else stop.arrival
        if (arrival, begin) != (stop.arrival, stop.begin):
            stop = replace(stop, arrival=arrival, begin=begin, departure=stop.departure + begin - stop.begin)
        timed.append(stop)
    return tuple(timed)


def _with_states(stops: Stops, at: int, awaits_reports: bool) -> Stops:
    moved, held_up = list[TimedStop](), False
    for stop in stops:
        has_set_out = bool(moved) and is_fixed(moved[-1]) and is_on_leg(moved[-1]) and not moved[-1].turned
        if is_over(stop):
            held_up = stop.departure > at
        elif not has_set_out and (held_up or (stop.state == StopState.PLANNED and sets_out(stop) >= at)):
            stop, held_up = replace(stop, state=StopState.PLANNED) if is_fixed(stop) else stop, True
        elif held_up or stop.departure > at or (awaits_reports and stop.type in CALLS):
            stop, held_up = replace(stop, state=StopState.COMMITTED, departure=max(stop.departure, at)), True
        else:
            stop = replace(stop, state=StopState.DONE)
        moved.append(stop)
    return tuple(moved)


def retimed(day: WholeDay, who: str, behind: Sequence[TimedStop], ahead: Sequence[TimedStop], leaves: int) -> Stops:
    """The planned stops that can still follow `behind`, as early as can be for someone who drives on at `leaves`.

    A break that is not yet due is dropped.
    """
    planned = with_legs(day, with_usable_keys(day, [*behind, *ahead]))[len(behind) :]
    departure = replace(behind[-1], begin=leaves, departure=leaves)
    while True:
        soonest = (departure, *(_at_its_soonest(day, stop) for stop in planned))
        timed = propagate_delays({who: soonest})[who][1:]
        pairs = list(zip(planned, timed, strict=True))
        early = next((old for old, new in pairs if old.type == StopKind.BREAK and new.arrival < old.begin), None)
        if early is None:
            return timed
        planned = tuple(stop for stop in planned if stop is not early)


def _at_its_soonest(day: WholeDay, stop: TimedStop) -> TimedStop:
    # A planned wait has its cause in a window, a retry or a holding time, and stays.
    stays = stop.begin > stop.arrival or stop.id is None
    begin = stop.begin if stays else -UNLIMITED if stop.type == StopKind.END else day.step(stop.id or "").opens
    return replace(stop, arrival=-UNLIMITED, begin=begin, departure=begin + _duration(stop))


def _duration(stop: TimedStop) -> int:
    """How long the stop takes when nothing holds it up."""
    return stop.departure - stop.begin if stop.type == StopKind.BREAK else stop.service


def backdated(stops: Sequence[TimedStop], earliest: int, ends: int) -> list[TimedStop]:
    """The stops as done, the last one at `ends`. They are shortened rather than begin before `earliest`."""
    timed: list[TimedStop] = []
    for stop in reversed(stops):
        departure = max(earliest, min(stop.departure, ends) if timed else ends)
        lasts = _duration(stop)
        arrival = begin = max(earliest, departure - lasts)
        if is_fixed(stop) and stop.arrival < departure:
            # The report does not say when the work began. The earlier guess is the safe one for holding times.
            begin = min(stop.begin, max(begin, stop.arrival), departure)
            arrival = min(stop.arrival, begin)
        timed.append(replace(stop, state=StopState.DONE, arrival=arrival, begin=begin, departure=departure))
        ends = arrival - stop.travel
    return timed[::-1]


def aborted(stop: TimedStop, at: int) -> TimedStop:
    """Reached and not served: the technician leaves on arrival, or at `at` if that is later."""
    leaves = max(stop.arrival, at)
    return replace(stop, state=StopState.ABORTED, begin=min(stop.begin, leaves), departure=leaves, service=0, keys=())


def with_legs(day: WholeDay, stops: Sequence[TimedStop]) -> Stops:
    """Each stop with the drive from the one that is now before it. A break keeps as much of that drive as it had.

    One that is planned at the next door stays there.
    """
    joined, here = list[TimedStop](), None
    for stop in stops:
        if stop.id and here and not stop.turned:
            drive = day.leg(here, stop)
            if has_turned(joined):
                drive = int(drives_from_turn(day, joined, [day.entry(stop)])[0]) % NO_ROAD
            if is_on_leg(pause := joined[-1]):
                stays_at_door = is_at_door(pause, stop) and not is_fixed(pause)
                joined[-1] = replace(pause, travel=drive if stays_at_door else min(pause.travel, drive))
                drive -= joined[-1].travel
            stop = stop if drive == stop.travel else replace(stop, travel=drive, geometry=None)
        joined.append(stop)
        here = stop if stop.id else here
    return tuple(joined)

"""Turns a van on the road, and works out the drives from where it then is."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.model.calls import StopKind
from solver.model.timed_stops import Stops, StopState, TimedStop, is_on_leg
from solver.model.units import LARGEST, NO_ROAD
from solver.timetable.whole_day import WholeDay


def turned(behind: Stops, at: int) -> Stops | None:
    """The fixed stops, with the van turned on its way to the last of them. None if it has no way left to drive.

    A break that has begun is finished first.
    """
    *before, stop = behind
    if stop.turned or stop.type == StopKind.BREAK or not before:
        return None
    if is_on_leg(pause := before[-1]) and not pause.turned and at < pause.arrival:
        return (*before[:-1], _turned(pause, at), _turned(stop, at))
    at = max(at, before[-1].departure)
    return (*before, _turned(stop, at)) if stop.travel and at < stop.arrival else None


def _turned(stop: TimedStop, at: int) -> TimedStop:
    driven = max(0, stop.travel - (stop.arrival - at))
    left = TimedStop(stop.type, stop.id, at, at, at, driven, state=StopState.ABORTED, turned=True)
    return replace(left, role=stop.role, reversed=stop.reversed)


def drives_from_turn(day: WholeDay, stops: Sequence[TimedStop], targets: Sequence[int]) -> NDArray[np.int64]:
    """To each of these locations, for a van whose last stops were turned.

    It goes back to where it came from, or on to where it was bound, or straight there if coordinates place it.
    On a network it follows the links.
    """
    left = max(index for index, stop in enumerate(stops) if stop.id and not stop.turned)
    start, travel = day.exit(stops[left]), day.problem.travel
    bound = [day.entry(stop) for stop in stops[left + 1 :] if stop.id]
    wanted, turns, driven = [*bound, *targets], list[tuple[int, float]](), 0
    drives = travel[start, wanted].astype(np.int64)
    for stop in stops[left + 1 :]:
        driven += stop.travel
        if stop.id is None:
            continue
        toward, whole = bound[len(turns)], int(drives[len(turns)])
        turns.append((toward, min(1, driven / whole) if whole else 0))
        if day.geography and day.geography.is_exact:
            drives, driven = day.geography.ticks_from(start, turns, wanted).astype(np.int64), 0
            continue
        best = np.minimum(driven + drives, max(0, whole - driven) + travel[toward, wanted].astype(np.int64))
        has_road = best < NO_ROAD
        if day.geography:
            best = np.minimum(best, day.geography.ticks_from(start, turns, wanted))
        # A drive brings no place nearer by more than its own length.
        best = np.maximum(best, np.where(drives < NO_ROAD, drives - driven, 0))
        drives, driven = np.where(has_road, np.minimum(best, LARGEST), NO_ROAD), 0
    return drives[len(bound) :]


def has_turned(stops: Sequence[TimedStop]) -> bool:
    """Whether the stops leave the van on the road."""
    return next(stop.turned for stop in reversed(stops) if stop.id)

"""The committed stops that a re-plan may take back, because their work has not begun."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.model.calls import StopKind
from solver.model.technicians import Technician
from solver.model.timed_stops import Stops, StopState, TimedStop, is_at_door, left_again, only_waits
from solver.timetable.overdue_break import is_overdue
from solver.timetable.progress import aborted
from solver.timetable.turning import turned
from solver.timetable.whole_day import WholeDay


class Release(NamedTuple):
    # The fixed stops. As many of the last as are released are aborted.
    behind: Stops
    # The released ones as they were: a stop, a break, or a break and the stop that its leg leads to.
    stops: Stops = ()


def release(
    day: WholeDay, technician: Technician, behind: Stops, at: int, *, for_urgent: bool, is_linked: bool
) -> Release:
    """Takes back a stop that is only waited for, one that will be missed, and a pickup, whose keys may change.

    `for_urgent` takes back any stop that has not begun. `at` is when the technician can move. A stop that `is_linked`
    waits for other routes, and is always taken back, since they may all move.
    """
    last = behind[-1]
    has_begun = not is_linked and (last.begin < at or last.begin == at > last.arrival)
    if last.state != StopState.COMMITTED or has_begun:
        return Release(behind)
    is_missed = last.type != StopKind.END and not day.is_open(last)
    if (is_missed or for_urgent) and day.divert and (stops := turned(behind, at)):
        count = 1 + (stops[-2] is not behind[-2])
        return Release((*stops[:-1], left_again(stops[-1])), behind[-count:])
    with_break = _waits_for_break(behind, at)
    is_free = only_waits(last, at) or (last.begin > at and (for_urgent or last.type == StopKind.KEY_PICKUP))
    if last.type == StopKind.END or not (is_missed or with_break or is_free or is_linked):
        return Release(behind)
    left = given_up(behind, at)
    rest, free_at = technician.shift.break_, left[-1].departure
    may_stay = not (is_missed or is_linked)
    if rest and may_stay and is_overdue(technician, left, free_at) and last.begin < free_at + rest.duration:
        # The break would come first, and put the stop off.
        return Release(behind)
    return Release(left, behind[-2 if with_break else -1 :])


def given_up(behind: Stops, at: int) -> Stops:
    """The fixed stops with the last one aborted. Nobody waits at its door for their break either."""
    if not _waits_for_break(behind, at):
        return (*behind[:-1], aborted(behind[-1], at))
    pause = aborted(behind[-2], at)
    return (*behind[:-2], pause, aborted(replace(behind[-1], arrival=pause.departure), at))


def _waits_for_break(behind: Stops, at: int) -> bool:
    return len(behind) > 1 and is_at_door(*behind[-2:]) and only_waits(behind[-2], at)


def joined(behind: Stops, released: Stops, ahead: Sequence[TimedStop]) -> Stops:
    """The whole route. Released stops with which the open route goes on stay committed, and were never aborted."""
    count = resumed(behind, released, ahead)
    if not count:
        return (*behind, *ahead)
    again = [
        replace(new, state=StopState.COMMITTED, travel=left.travel + new.travel, geometry=old.geometry)
        for left, old, new in zip(behind[-count:], released[-count:], ahead, strict=False)
    ]
    if not behind[-1].turned:
        again[0] = replace(again[0], arrival=behind[-count].arrival)
    return (*behind[:-count], *again, *ahead[count:])


def resumed(behind: Stops, released: Stops, ahead: Sequence[TimedStop]) -> int:
    """With how many of the released stops the open route goes on."""
    if not released or behind[-1].state != StopState.ABORTED:
        return 0
    is_turned = behind[-1].turned
    if ahead[0].travel and not is_turned:
        return 0
    if is_turned and len(released) > 1 and behind[-2].travel + ahead[0].travel != released[0].travel:
        return 0
    for count in range(len(released), len(released) - 1 if is_turned else 0, -1):
        if [*map(_destination, released[-count:])] == [*map(_destination, ahead[:count])]:
            return count
    return 0


def _destination(stop: TimedStop) -> tuple[StopKind, str | None, bool]:
    return stop.type, stop.id, stop.reversed

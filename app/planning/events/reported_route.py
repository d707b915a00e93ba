"""Puts a report from the field into a technician's route.

The newest report says where the technician is, so what the clock assumed after it is timed again. A report that the
technician's day has since gone past only confirms its stop, and moves no other.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.domain.day import Technician
from solver import UNLIMITED, StopKind
from solver.internal import (
    Stops,
    StopState,
    TimedStop,
    WholeDay,
    backdated,
    from_nearer_end,
    held_up,
    is_fixed,
    is_over,
    keys_in_hand,
    last_reached,
    left_again,
    retimed,
    with_legs,
)

# A plan gives its times to the second, so one that is quoted back may be a tick off.
ROUNDING = 1


@dataclass(frozen=True)
class Report:
    technician: Technician
    # As the route has it at `index`, or a stop that the route does not have.
    stop: TimedStop
    index: int | None
    # When it was finished.
    time: int
    # The time of the report's batch, and of the batch before.
    at: int
    since: int
    # When the technician can move again, if a delay was reported since `time`.
    ready: int | None
    dropped_out: bool
    # The wells whose keys other technicians have fetched.
    fetched: frozenset[str]


def with_report(day: WholeDay, stops: Stops, report: Report) -> Stops:
    stop, index = report.stop, report.index
    if index and stops[index - 1].type == StopKind.BREAK and stops[index - 1].state == StopState.COMMITTED:
        # The work was done before the break that was to come first.
        stops, index = (*stops[: index - 1], *stops[index:]), index - 1
        report = replace(report, index=index)
    if index is not None and stop.state == StopState.DONE and abs(report.time - stop.departure) <= ROUNDING:
        return (*stops[:index], replace(stop, reported=report.time), *stops[index + 1 :])
    if index is not None and _precedes_delay(stops[index:], report) and report.time > stop.departure:
        stops, _ = held_up(stops, report.at, stop.departure, report.time - stop.departure)
    others = [*stops] if index is None else [*stops[:index], *stops[index + 1 :]]
    position = _position(others, report)
    head, tail = [left_again(each) for each in others[:position]], others[position:]
    skipped = tail[: max(0, index - position)] if index is not None else tail
    implied = _implied(day, head, skipped, tail, report)
    tail = [each for each in tail if each not in implied]
    if index is None and stop.type == StopKind.VISIT:
        stop = _with_direction(day, [*head, *implied], stop)
    # A delay on a later stop is the newer word on where the technician is.
    is_held_up = report.ready is not None and bool(tail) and is_fixed(tail[0])
    is_late = report.dropped_out or is_held_up or _has_gone_past(tail, report)

    ends = report.time
    if is_late and tail and is_fixed(tail[0]):
        ends = min(ends, tail[0].arrival - (day.leg(stop, tail[0]) if stop.id and tail[0].id else 0))
    added = with_legs(
        day, [*head, *implied, replace(stop, reported=report.time, service=day.step(stop.id or "").service)]
    )
    behind = [*head, *backdated(added[len(head) :], head[-1].departure if head else -UNLIMITED, ends)]
    if is_late:
        return (*behind, *tail)
    in_order = index is not None and all(each in implied for each in skipped)
    return _going_on(day, behind, tail, report, in_order=in_order)


def _with_direction(day: WholeDay, behind: Sequence[TimedStop], stop: TimedStop) -> TimedStop:
    """A report does not say which way a pipe was walked, and this technician had no plan for it."""
    here = day.exit(last_reached(behind))
    return replace(stop, reversed=from_nearer_end(day.problem, day.problem.visit[stop.part], here))


def _precedes_delay(stops: Stops, report: Report) -> bool:
    """Whether the first of the stops is done, and the next has been held up since. Leaving late then adds to that."""
    return report.ready is not None and [s.state for s in stops[:2]] == [StopState.DONE, StopState.COMMITTED]


def _position(others: Sequence[TimedStop], report: Report) -> int:
    """How many of the other stops come before the reported one."""
    if report.index is not None and is_over(report.stop):
        return report.index
    if report.index is not None and is_fixed(report.stop):
        position = report.index
    else:
        before = [n for n, stop in enumerate(others, 1) if is_over(stop) and (n == 1 or stop.departure <= report.time)]
        position = max(before, default=0)
    later = [n for n, stop in enumerate(others) if stop.reported is not None and stop.reported > report.time]
    position = min([position, *later])
    if report.stop.type == StopKind.VISIT and report.stop.id not in keys_in_hand(others[:position]):
        # Whatever the times say, a well comes after its key.
        for count, stop in enumerate(others[position:], position + 1):
            if is_over(stop) and stop.type == StopKind.KEY_PICKUP and report.stop.id in stop.keys:
                return count
    return position


def _implied(
    day: WholeDay, head: list[TimedStop], skipped: list[TimedStop], tail: list[TimedStop], report: Report
) -> list[TimedStop]:
    """What must have come before the reported stop: leaving the depot, a break whose time is over, fetching a key."""
    stop, time = report.stop, report.time
    pickups = [each for each in tail if each.type == StopKind.KEY_PICKUP and not is_over(each)]
    implied = [each for each in skipped if each.type == StopKind.BREAK and not is_over(each) and each.departure <= time]
    if not head:
        implied.insert(0, tail[0] if tail else TimedStop(StopKind.START, report.technician.start, time, time, time))
    if stop.id and stop.type == StopKind.VISIT and (center := day.problem.visit[stop.part].key_center):
        if stop.id not in keys_in_hand(head):
            unplanned = TimedStop(
                StopKind.KEY_PICKUP, center, time, time, time, 0, day.step(center).service, (stop.id,)
            )
            implied.append(next((each for each in pickups if stop.id in each.keys), unplanned))
    elif stop.type == StopKind.KEY_RETURN and not set(stop.keys) & set(keys_in_hand(head)):
        implied += [each for each in pickups if each in skipped and set(each.keys) & set(stop.keys)]
    return implied


def _has_gone_past(tail: Sequence[TimedStop], report: Report) -> bool:
    """Whether the stops after the reported one are more than an assumption that it overturns."""
    for stop in filter(is_over, tail):
        is_relied_on = stop.type == StopKind.KEY_RETURN and not report.fetched.isdisjoint(stop.keys)
        if stop.reported is not None or stop.state == StopState.ABORTED or is_relied_on:
            return True
    return bool(tail) and is_over(tail[0]) and tail[0].departure >= report.time


def _going_on(
    day: WholeDay, behind: list[TimedStop], tail: list[TimedStop], report: Report, *, in_order: bool
) -> Stops:
    """The rest of the route as planned again, for the clock to pass anew."""
    ahead = [replace(stop, state=StopState.PLANNED) for stop in tail]
    if not any(stop.type == StopKind.END for stop in ahead):
        ahead.append(TimedStop(StopKind.END, report.technician.end, report.at, report.at, report.at))
    if in_order and tail and is_fixed(tail[0]):
        return (*behind, *ahead)
    # Nobody follows a route before it is made. Of someone who has left theirs, nothing is assumed.
    leaves = max(behind[-1].departure, report.since if in_order else report.at, report.ready or -UNLIMITED)
    leaves = max(leaves, day.problem.technician[report.technician.id].shift.start)
    return (*behind, *retimed(day, report.technician.id, behind, ahead, leaves))

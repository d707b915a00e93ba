"""The timing of consecutive stops, summed up so that two parts of a route join in constant time.

This extends the segments of Vidal, Crainic, Gendreau and Prins (2013) by holding times. The longest duration of a
route is a holding time too: that of its start. The kernels compile these same functions.
"""

from typing import NamedTuple

from solver.model.steps import Step
from solver.model.units import UNLIMITED


class TimeSegment(NamedTuple):
    """The timing of consecutive stops."""

    # Travel, service and break, with no waiting.
    work: int
    # The earliest departure from the last stop.
    ready: int
    # The latest arrival at the first stop that keeps every window, or MISSED.
    latest: int
    # How much more work may follow before a sample spoils.
    hold: int
    # The latest end of the route, given that windows force some samples to be taken early.
    latest_end: int


MISSED = -100 * UNLIMITED


def single(service: int, opens: int, closes: int, max_hold: int) -> TimeSegment:
    """One stop, whose service begins between `opens` and `closes`."""
    return TimeSegment(service, opens + service, closes, max_hold - service, closes + max_hold)


def join(head: TimeSegment, travel: int, tail: TimeSegment) -> TimeSegment:
    """The segment that drives from the end of `head` to the start of `tail`."""
    latest = min(head.latest, tail.latest - travel - head.work)
    return TimeSegment(
        head.work + travel + tail.work,
        max(head.ready + travel + tail.work, tail.ready),
        latest if head.ready + travel <= tail.latest else MISSED,
        min(head.hold - travel - tail.work, tail.hold),
        min(head.latest_end, tail.latest_end, head.hold - travel + tail.latest),
    )


def is_timely(route: TimeSegment) -> bool:
    """Whether some timetable keeps every limit of a whole route, from its start to its end."""
    return route.latest > MISSED // 2 and route.hold >= 0 and route.ready <= route.latest_end


def segment_of(step: Step) -> TimeSegment:
    return single(step.service, step.opens, step.closes, step.max_hold)

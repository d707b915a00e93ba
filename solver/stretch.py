"""The timing of consecutive stops, summed up so that two parts of a route join in constant time.

This extends the segments of Vidal, Crainic, Gendreau and Prins (2013) by holding times. The longest duration of a
route is a holding time too: that of its start. The kernels compile these same functions.
"""

from typing import NamedTuple

from solver.units import UNLIMITED


class Stretch(NamedTuple):
    # Travel, service and break, with no waiting.
    work: int
    # The earliest departure from the last stop.
    ready: int
    # The latest arrival at the first stop that keeps every window, or MISSED.
    latest: int
    # How much more work may follow before a sample spoils.
    hold: int
    # The latest end of the route, given that windows force some samples to be taken early.
    due: int


MISSED = -100 * UNLIMITED


def single(service: int, opens: int, closes: int, max_hold: int) -> Stretch:
    """One stop, whose service begins between `opens` and `closes`."""
    return Stretch(service, opens + service, closes, max_hold - service, closes + max_hold)


def join(head: Stretch, travel: int, tail: Stretch) -> Stretch:
    latest = min(head.latest, tail.latest - travel - head.work)
    return Stretch(
        head.work + travel + tail.work,
        max(head.ready + travel + tail.work, tail.ready),
        latest if head.ready + travel <= tail.latest else MISSED,
        min(head.hold - travel - tail.work, tail.hold),
        min(head.due, tail.due, head.hold - travel + tail.latest),
    )


def is_timely(route: Stretch) -> bool:
    """Whether some timetable keeps every limit of a whole route, from its start to its end."""
    return route.latest > MISSED // 2 and route.hold >= 0 and route.ready <= route.due

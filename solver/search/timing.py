"""Whether a route can be timed, with its break, and how long its urgent visits wait. `solver.timetable` agrees."""

from solver.model.units import UNLIMITED
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.timetable import segments
from solver.timetable.segments import TimeSegment

single, join, is_timely = inline(segments.single), inline(segments.join), inline(segments.is_timely)


@inline
def of_node(node: Record) -> TimeSegment:
    return single(node.service, node.opens, node.closes, node.max_hold)


@inline
def read(stored: Record) -> TimeSegment:
    return TimeSegment(stored.work, stored.ready, stored.latest, stored.hold, stored.latest_end)


@inline
def _write(stored: Record, value: TimeSegment) -> None:
    stored.work, stored.ready, stored.latest, stored.hold, stored.latest_end = value


@kernel
def time_segments(day: Day, search: Search, row: int) -> None:
    stops, size = search.stop[row], search.route[row].size
    head, tail = of_node(day.node[stops[0].node]), of_node(day.node[stops[size - 1].node])
    _write(search.head[row, 0], head)
    _write(search.tail[row, size - 1], tail)
    for position in range(1, size):
        head = join(head, stops[position - 1].leg, of_node(day.node[stops[position].node]))
        _write(search.head[row, position], head)
        mirror = size - 1 - position
        tail = join(of_node(day.node[stops[mirror].node]), stops[mirror].leg, tail)
        _write(search.tail[row, mirror], tail)


@inline
def urgent_wait(day: Day, search: Search, row: int, technician: int) -> int:
    """The least sum of ticks until the urgent visits begin, or NEVER if no timetable keeps the rules."""
    limits, route = day.technician[technician], search.route[row]
    whole = read(search.head[row, route.size - 1])
    if not is_timely(whole):
        return NEVER
    if not limits.has_break or whole.ready <= limits.break_latest:
        return _wait(day, search, row, limits, -UNLIMITED, NONE, whole.ready) if route.urgent else 0
    least = NEVER
    pause = single(limits.break_duration, limits.break_earliest, limits.break_latest, UNLIMITED)
    # Gap NONE stands for leaving so late that no break is owed.
    for gap in range(0 if limits.underway else NONE, route.size - 1):
        if gap == NONE:
            start = limits.break_latest
            rested = join(single(0, start, UNLIMITED, UNLIMITED), 0, whole)
        elif search.head[row, gap].ready > limits.break_latest:
            break
        else:
            start = -UNLIMITED
            rested = join(read(search.head[row, gap]), 0, pause)
            rested = join(rested, search.stop[row, gap].leg, read(search.tail[row, gap + 1]))
        if is_timely(rested):
            if not route.urgent:
                return 0
            least = min(least, _wait(day, search, row, limits, start, gap, rested.ready))
    return least


@kernel
def _wait(day: Day, search: Search, row: int, limits: Record, free: int, break_gap: int, end: int) -> int:
    """Each stop begins as early as it can without its sample spoiling before `end`."""
    waited, left = 0, search.route[row].urgent
    for position in range(search.route[row].size):
        stop = search.stop[row, position]
        node = day.node[stop.node]
        begin = max(free, node.opens, end - node.max_hold)
        if node.urgent:
            waited += begin - day.terms.urgent_since
            left -= 1
            if not left:
                break
        free = begin + node.service
        if position == break_gap:
            free = max(free, limits.break_earliest) + limits.break_duration
        free += stop.leg
    return waited

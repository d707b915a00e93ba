"""Keeps the time segments of a row: from its start to each stop, and from each stop to its end."""

from solver.search.jit import inline, kernel
from solver.search.layout import Day, Record, Search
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
def overload(limits: Record, work: int) -> int:
    return int(max(0, work - limits.limit))


@inline
def keeps_hours(whole: TimeSegment, limits: Record, over: int) -> bool:
    """Whether a whole route can be timed, in a shift that is longer by its overload."""
    is_back = whole.ready - over <= min(limits.deadline, whole.latest + limits.longest)
    return bool(is_timely(whole) and is_back and whole.work - over <= limits.longest)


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
def time_new_stop(day: Day, search: Search, row: int, new: int) -> None:
    """As `time_segments`, for a row whose only change is one more stop, at position `new`."""
    stops, size, heads, tails = search.stop[row], search.route[row].size, search.head[row], search.tail[row]
    for position in range(size - 1, new, -1):
        tails[position] = tails[position - 1]
    head, tail = read(heads[new - 1]), read(tails[new + 1])
    for position in range(new, size):
        head = join(head, stops[position - 1].leg, of_node(day.node[stops[position].node]))
        _write(heads[position], head)
    for position in range(new, -1, -1):
        tail = join(of_node(day.node[stops[position].node]), stops[position].leg, tail)
        _write(tails[position], tail)

"""What time segments say of a route: whether it can be timed, with its break, and what its late begins cost."""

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
def begin_cost(day: Day, node: int, begin: int) -> int:
    """What urgency and lateness cost if the node begins then."""
    timing = day.timing[node]
    waited = begin - day.terms.urgent_since if timing.urgent else 0
    return int(day.terms.urgency * waited + day.terms.lateness * max(0, begin - timing.due))


@inline
def with_break(search: Search, row: int, limits: Record, gap: int) -> TimeSegment:
    """The whole route with its break on that leg. Gap NONE stands for leaving so late that no break is owed."""
    if gap == NONE:
        whole = read(search.head[row, search.route[row].size - 1])
        return join(single(0, limits.break_latest, UNLIMITED, UNLIMITED), 0, whole)
    drive = search.stop[row, gap].leg
    pause = single(limits.break_duration, limits.break_earliest - drive, limits.break_latest, UNLIMITED)
    return join(join(read(search.head[row, gap]), 0, pause), drive, read(search.tail[row, gap + 1]))


@inline
def cost_by_segments(day: Day, search: Search, row: int, technician: int) -> int:
    """The least cost of a timely route's begins, or NEVER if its break fits nowhere."""
    limits, route = day.technician[technician], search.route[row]
    if not limits.has_break or route.end <= limits.break_latest:
        return _begins_cost(day, search, row, limits, -UNLIMITED, NONE, route.end) if route.priced else 0
    least = NEVER
    for gap in range(0 if limits.underway else NONE, route.size - 1):
        if gap != NONE and search.head[row, gap].ready > limits.break_latest:
            break
        rested = with_break(search, row, limits, gap)
        if is_timely(rested):
            if not route.priced:
                return 0
            start = limits.break_latest if gap == NONE else -UNLIMITED
            least = min(least, _begins_cost(day, search, row, limits, start, gap, rested.ready))
    return least


@kernel
def _begins_cost(day: Day, search: Search, row: int, limits: Record, free: int, break_gap: int, end: int) -> int:
    """Each stop begins as early as it can without its sample spoiling before `end`."""
    cost, left = 0, search.route[row].priced
    for position in range(search.route[row].size):
        stop = search.stop[row, position]
        node = day.node[stop.node]
        begin = max(free, node.opens, end - node.max_hold)
        if node.priced:
            cost += begin_cost(day, stop.node, begin)
            left -= 1
            if not left:
                break
        free = begin + node.service + stop.leg
        if position == break_gap:
            free = max(free, limits.break_earliest) + limits.break_duration
    return cost

"""Whether a route can be timed, with its break, and how long its urgent visits wait. `solver.timetable` agrees."""

from solver import stretch
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.stretch import Stretch
from solver.units import UNLIMITED

single, join, is_timely = inline(stretch.single), inline(stretch.join), inline(stretch.is_timely)


@inline
def of_node(node: Record) -> Stretch:
    return single(node.service, node.opens, node.closes, node.max_hold)


@inline
def read(stored: Record) -> Stretch:
    return Stretch(stored.work, stored.ready, stored.latest, stored.hold, stored.due)


@inline
def _write(stored: Record, value: Stretch) -> None:
    stored.work, stored.ready, stored.latest, stored.hold, stored.due = value


@kernel
def time_stretches(day: Day, search: Search, row: int) -> None:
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
    crew, route = day.crew[technician], search.route[row]
    whole = read(search.head[row, route.size - 1])
    if not is_timely(whole):
        return NEVER
    if not crew.has_break or whole.ready <= crew.break_latest:
        return _wait(day, search, row, crew, -UNLIMITED, NONE, whole.ready) if route.urgent else 0
    least = NEVER
    pause = single(crew.break_duration, crew.break_earliest, crew.break_latest, UNLIMITED)
    # Gap NONE stands for leaving so late that no break is owed.
    for gap in range(0 if crew.underway else NONE, route.size - 1):
        if gap == NONE:
            start = crew.break_latest
            rested = join(single(0, start, UNLIMITED, UNLIMITED), 0, whole)
        elif search.head[row, gap].ready > crew.break_latest:
            break
        else:
            start = -UNLIMITED
            rested = join(read(search.head[row, gap]), 0, pause)
            rested = join(rested, search.stop[row, gap].leg, read(search.tail[row, gap + 1]))
        if is_timely(rested):
            if not route.urgent:
                return 0
            least = min(least, _wait(day, search, row, crew, start, gap, rested.ready))
    return least


@kernel
def _wait(day: Day, search: Search, row: int, crew: Record, free: int, break_gap: int, end: int) -> int:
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
            free = max(free, crew.break_earliest) + crew.break_duration
        free += stop.leg
    return waited

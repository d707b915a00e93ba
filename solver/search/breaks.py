"""Whether a route has a leg on which its break fits, by time segments."""

from solver.model.units import UNLIMITED
from solver.search.ends import ends_in_hand
from solver.search.jit import inline, kernel
from solver.search.layout import NONE, Day, Record, Search
from solver.search.segments import join, keeps_hours, of_node, overload, read, single
from solver.timetable.segments import TimeSegment


@inline
def _rested(head: TimeSegment, drive: int, tail: TimeSegment, limits: Record) -> TimeSegment:
    pause = single(limits.break_duration, limits.break_earliest - drive, limits.break_latest, UNLIMITED)
    return join(join(head, 0, pause), drive, tail)


@inline
def _leaving_late(whole: TimeSegment, limits: Record) -> TimeSegment:
    return join(single(0, limits.break_latest, UNLIMITED, UNLIMITED), 0, whole)


@inline
def with_break(search: Search, row: int, limits: Record, gap: int) -> TimeSegment:
    """The whole route with its break on that leg. Gap NONE stands for leaving so late that no break is owed."""
    if gap == NONE:
        return _leaving_late(read(search.head[row, search.route[row].size - 1]), limits)
    return _rested(read(search.head[row, gap]), search.stop[row, gap].leg, read(search.tail[row, gap + 1]), limits)


@kernel
def has_break_with(day: Day, search: Search, technician: int, visit: int, gap: int) -> bool:
    """Whether the break still fits, or is not owed, with a visit that needs no key in that gap.

    It walks out from the visit, both ways, only as far as the hours of the break reach.
    """
    limits, node, stops = day.technician[technician], day.node[visit], search.stop[technician]
    heads, tails = search.head[technician], search.tail[technician]
    entry, way_out = ends_in_hand(day, search, visit)
    there, onward = day.inbound[entry, stops[gap].exit], day.travel[way_out, stops[gap + 1].entry]
    head, soonest_over = join(read(heads[gap]), there, of_node(node)), limits.break_earliest + limits.break_duration
    whole = join(head, onward, read(tails[gap + 1]))
    if whole.ready <= limits.break_latest:
        return True
    drive, over = onward, overload(limits, whole.work)
    for position in range(gap + 1, search.route[technician].size):
        if head.ready > limits.break_latest:
            break
        if tails[position].latest >= soonest_over and keeps_hours(
            _rested(head, drive, read(tails[position]), limits), limits, over
        ):
            return True
        head, drive = join(head, drive, of_node(day.node[stops[position].node])), stops[position].leg
    tail, drive = join(of_node(node), onward, read(tails[gap + 1])), there
    for position in range(gap, -1, -1):
        if tail.latest < soonest_over:
            break
        if heads[position].ready <= limits.break_latest and keeps_hours(
            _rested(read(heads[position]), drive, tail, limits), limits, over
        ):
            return True
        tail, drive = join(of_node(day.node[stops[position].node]), drive, tail), stops[max(0, position - 1)].leg
    return not limits.underway and keeps_hours(_leaving_late(whole, limits), limits, over)

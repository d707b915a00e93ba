"""Insertion of a well, together with its pickup and its return.

The well's own key stops are taken out of the route first, so that they find their best place anew. One backward pass
gives the least detour that remains from each gap on, which leaves few triples of gaps to be timed.
"""

from typing import NamedTuple

from solver.search.ends import ends_in_hand
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Record, Search
from solver.search.offers import (
    STRIPPED,
    ceiling,
    compose,
    fixed_cost,
    is_barred,
    least_cost,
    needs_trial,
    offer,
    own_begin_cost,
    trial_cost,
)
from solver.search.random_numbers import blinks
from solver.search.rows import adopt, draft
from solver.search.segments import is_timely, join, keeps_hours, of_node, overload, read, time_segments
from solver.timetable.segments import TimeSegment

# Steps after which a route is given up: on a long route that is nearly out of time, most triples would be tried.
_MOST_STEPS = 300
_MOST_THOROUGH_STEPS = 300_000


class _WellInsertion(NamedTuple):
    visit: int
    technician: int
    # The route without the well's key stops, and its path with the service of all three new stops.
    row: int
    path: int
    # Other wells need the pickup in this gap or before, and the return in that gap or after.
    last_pickup: int
    first_back: int
    # With the key in hand, the pickup is at the start and takes no time.
    pickup_place: int


@inline
def _calls_at(search: Search, technician: int, well: Record) -> bool:
    found = False
    for position in range(search.route[technician].size):
        node = search.stop[technician, position].node
        found |= (node == well.pickup) | (node == well.back)
    return found


@kernel
def _strip(day: Day, search: Search, visit: int, technician: int) -> _WellInsertion:
    well, row, route = day.node[visit], technician, search.route[technician]
    held = well.pickup == NONE
    last_pickup, first_back, path = 0 if held else route.size, 0, route.path
    if _calls_at(search, technician, well):
        row, size = draft(day, STRIPPED), 0
        stops, stripped = search.stop[technician], search.stop[row]
        for position in range(route.size):
            stop = stops[position]
            node = day.node[stop.node]
            if stop.node == well.pickup or stop.node == well.back:
                shortcut = day.travel[stripped[size - 1].exit, stops[position + 1].entry]
                path += shortcut - stripped[size - 1].leg - stop.leg - node.service
                stripped[size - 1].leg = shortcut
                continue
            if node.back == well.back:
                first_back = size
            if node.pickup == well.pickup and not held:
                last_pickup = min(last_pickup, size - 1)
            stripped[size] = stop
            size += 1
        search.route[row].size = size
    pickup = day.node[search.stop[row, 0].node if held else well.pickup]
    path += pickup.service + well.service + day.node[well.back].service
    last_pickup = min(last_pickup, search.route[row].size - 2)
    return _WellInsertion(visit, technician, row, path, last_pickup, first_back, pickup.entry)


@inline
def _least_detour(day: Day, search: Search, insertion: _WellInsertion) -> tuple[int, int]:
    """The least detour, and the gap of its pickup. Fills in `search.gap` on the way."""
    stops, node = search.stop[insertion.row], day.node[insertion.visit]
    pickup, back = insertion.pickup_place, day.node[node.back].entry
    entry, way_out = ends_in_hand(day, search, insertion.visit)
    fetch, bring = day.travel[pickup, entry], day.travel[way_out, back]
    least = from_back = from_well = NEVER
    last, best = search.route[insertion.row].size - 1, 0
    search.gap[last].back, search.gap[last].well = NEVER, NEVER
    for gap in range(last - 1, -1, -1):
        before, after, leg = stops[gap].exit, stops[gap + 1].entry, stops[gap].leg
        # From the well on: back in a later gap, or in this one.
        onward = day.travel[way_out, after] + from_back
        if gap >= insertion.first_back:
            onward = min(onward, bring + day.travel[back, after])
            from_back = min(from_back, day.inbound[back, before] + day.travel[back, after] - leg)
        if gap <= insertion.last_pickup:
            rest = min(fetch + onward, day.travel[pickup, after] + from_well)
            detour = day.inbound[pickup, before] - leg + rest
            search.gap[gap].pickup = detour
            if detour < least:
                least, best = detour, gap
        from_well = min(from_well, day.inbound[entry, before] - leg + onward)
        search.gap[gap].back, search.gap[gap].well, search.gap[gap].onward = from_back, from_well, onward
    return least, best


@kernel
def offer_well(day: Day, search: Search, visit: int, technician: int) -> None:
    fixed = fixed_cost(day, search, visit, technician)
    insertion = _strip(day, search, visit, technician)
    # Where no detour saves time, the service at new key stops may settle the matter.
    if not search.status.thorough and insertion.path >= ceiling(day, search, technician, fixed):
        return
    detour, pickup = _least_detour(day, search, insertion)
    shortest = insertion.path + detour
    if shortest >= ceiling(day, search, technician, fixed):
        return
    if least_cost(day, search, technician, fixed, shortest) >= search.status.offer_cost:
        return
    if day.terms.timed and insertion.row != technician:
        time_segments(day, search, insertion.row)
    # The shortest way mostly holds, and then no other needs a look.
    _try_pickups(day, search, insertion, fixed, shortest + 1, pickup, pickup)
    if least_cost(day, search, technician, fixed, shortest) < search.status.offer_cost:
        _try_pickups(day, search, insertion, fixed, NEVER, 0, insertion.last_pickup)


@inline
def _then(day: Day, head: TimeSegment, drive: int, node: int) -> TimeSegment:
    """The time segment with one more stop."""
    if not day.terms.timed:
        return head
    return join(head, drive, of_node(day.node[node]))


@inline
def _is_late(day: Day, search: Search, head: TimeSegment, drive: int, row: int, following: int) -> bool:
    """Whether the route is late so far or, unless a detour saves time, will be if it goes on to `following`."""
    if not day.terms.timed:
        return False
    if search.status.thorough:
        return not is_timely(head)
    return not is_timely(join(head, drive, read(search.tail[row, following])))


@kernel
def _try_pickups(
    day: Day, search: Search, insertion: _WellInsertion, fixed: int, too_long: int, first: int, last: int
) -> None:
    stops, well = search.stop[insertion.row], day.node[insertion.visit]
    entry = ends_in_hand(day, search, insertion.visit)[0]
    steps = _MOST_THOROUGH_STEPS if search.status.thorough else _MOST_STEPS
    too_long = min(too_long, ceiling(day, search, insertion.technician, fixed))
    for pickup in range(first, last + 1):
        if insertion.path + search.gap[pickup].pickup >= too_long:
            continue
        head = read(search.head[insertion.row, pickup] if day.terms.timed else search.head[0, 0])
        place = insertion.pickup_place
        fetch = day.inbound[place, stops[pickup].exit]
        if well.pickup != NONE:
            head = _then(day, head, fetch, well.pickup)
        # The path so far, with no leg yet out of `place`.
        path = insertion.path + fetch - stops[pickup].leg
        for gap in range(pickup, search.route[insertion.row].size - 1):
            following = stops[gap + 1]
            drive = day.travel[place, following.entry]
            if steps < 0 or _is_late(day, search, head, drive, insertion.row, gap + 1):
                break
            there = day.inbound[entry, place]
            reached = path + there
            if reached + search.gap[gap].onward < too_long:
                served = _then(day, head, there, insertion.visit)
                steps -= _try_returns(day, search, insertion, fixed, too_long, (pickup, gap), served, reached)
                too_long = min(too_long, ceiling(day, search, insertion.technician, fixed))
            path += drive
            if path + search.gap[gap + 1].well >= too_long:
                break
            head = _then(day, head, drive, following.node)
            place, path = following.exit, path - following.leg


@inline
def _try_returns(
    day: Day,
    search: Search,
    insertion: _WellInsertion,
    fixed: int,
    too_long: int,
    at: tuple[int, int],
    head: TimeSegment,
    path: int,
) -> int:
    """Goes on from the well, where `head` and `path` end, and counts its steps."""
    stops, well, technician = search.stop[insertion.row], day.node[insertion.visit], insertion.technician
    place = ends_in_hand(day, search, insertion.visit)[1]
    center, size = day.node[well.back].entry, search.route[insertion.row].size
    waiting = own_begin_cost(day, insertion.visit, head.ready - well.service)
    steps, limits = 0, day.technician[technician]
    for back in range(at[1], size - 1):
        steps += 1
        following = stops[back + 1]
        drive = day.travel[place, following.entry]
        if _is_late(day, search, head, drive, insertion.row, back + 1):
            break
        bring, onward = day.inbound[center, place], day.travel[center, following.entry]
        whole = path + bring + onward
        if back >= insertion.first_back and whole < too_long:
            cost = least_cost(day, search, technician, fixed, whole)
            promising = cost + waiting < search.status.offer_cost
            if promising and day.terms.timed:
                returned = _then(day, head, bring, well.back)
                timing = join(returned, onward, read(search.tail[insertion.row, back + 1]))
                promising = keeps_hours(timing, limits, overload(limits, whole))
            if promising and not blinks(search.status) and not is_barred(search, insertion.visit, technician, at[1]):
                if day.terms.timed and (limits.has_break or needs_trial(day, search, insertion.visit, technician)):
                    gaps = (at[0], at[1], back)
                    cost = trial_cost(day, search, insertion.row, insertion.visit, technician, gaps, cost)
                    steps += size
                if cost < search.status.offer_cost:
                    offer(search, technician, cost, (at[0], at[1], back))
        path += drive
        if path + search.gap[back + 1].back >= too_long:
            break
        head = _then(day, head, drive, following.node)
        place, path = following.exit, path - following.leg
    return steps


@inline
def insert_well(day: Day, search: Search, visit: int, technician: int, gaps: tuple[int, int, int]) -> None:
    row = _strip(day, search, visit, technician).row
    adopt(day, search, technician, compose(day, search, row, visit, gaps))

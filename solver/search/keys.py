"""Key stops follow from the visits: this puts a row's in order after any change to them."""

from solver.search.ends import ends
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.random_numbers import blinks
from solver.search.rows import next_stamp, open_gap


@kernel
def repair_keys(day: Day, search: Search, row: int, technician: int) -> None:
    """Keeps the key stops that are needed and well placed, and adds the missing ones where they cost least."""
    if not day.terms.centers:
        return
    stamp = next_stamp(search)
    missing = _mark_needs(day, search, row, technician, stamp) - _drop_misplaced(day, search, row, stamp)
    # Adding a stop moves the positions that were marked, so each looks for its own wells again.
    for node in range(day.terms.visits, day.terms.visits + 2 * day.terms.centers):
        if not missing:
            break
        if search.placement[node].seen == stamp and search.placement[node].placed != stamp:
            _add(day, search, row, node)
            missing -= 1


@inline
def _mark_needs(day: Day, search: Search, row: int, technician: int, stamp: int) -> int:
    """Notes the first well of each pickup and the last of each return, and counts those stops."""
    needed, first_return = 0, day.terms.visits + day.terms.centers
    if day.technician[technician].has_keys:
        for center in range(day.terms.centers):
            if day.owed[technician, center]:
                search.placement[first_return + center].seen, search.placement[first_return + center].position = (
                    stamp,
                    0,
                )
                needed += 1
    for position in range(1, search.route[row].size - 1):
        well = day.node[search.stop[row, position].node]
        if well.back == NONE:
            continue
        back = search.placement[well.back]
        needed += back.seen != stamp
        back.seen, back.position = stamp, position
        if well.pickup != NONE and search.placement[well.pickup].seen != stamp:
            search.placement[well.pickup].seen, search.placement[well.pickup].position = stamp, position
            needed += 1
    return needed


@inline
def _drop_misplaced(day: Day, search: Search, row: int, stamp: int) -> int:
    """Counts the key stops that stay. One may change its purpose, as when a route is driven backwards."""
    stops, centers = search.stop[row], day.terms.centers
    size, placed = 1, 0
    for position in range(1, search.route[row].size):
        node = int(stops[position].node)
        if day.terms.visits <= node < day.terms.visits + 2 * centers:
            other = node + centers if node < day.terms.visits + centers else node - centers
            if not _serves(day, search, node, position, stamp):
                if not _serves(day, search, other, position, stamp):
                    continue
                node = other
            search.placement[node].placed = stamp
            placed += 1
        stops[size].node, stops[size].reversed = node, stops[position].reversed
        size += 1
    search.route[row].size = size
    return placed


@inline
def _serves(day: Day, search: Search, node: int, position: int, stamp: int) -> bool:
    need = search.placement[node]
    is_pickup = node < day.terms.visits + day.terms.centers
    return bool(need.seen == stamp and need.placed != stamp and (position < need.position) == is_pickup)


@inline
def _add(day: Day, search: Search, row: int, node: int) -> None:
    """Walks in from the route's start for a pickup, or from its end for a return, as far as the first of its wells."""
    stops, size, place = search.stop[row], search.route[row].size, day.node[node].entry
    is_pickup = node < day.terms.visits + day.terms.centers
    least, best = NEVER, 0
    for step in range(size - 1):
        gap = step if is_pickup else size - 2 - step
        before, after = day.node[stops[gap].node], day.node[stops[gap + 1].node]
        source, target = ends(before, stops[gap].reversed)[1], ends(after, stops[gap + 1].reversed)[0]
        detour = day.inbound[place, source] + day.travel[place, target] - day.travel[source, target]
        if detour < least and (least == NEVER or not blinks(search.status)):
            least, best = detour, gap
        if after.pickup == node or before.back == node:
            break
    open_gap(search, row, best, node, False)

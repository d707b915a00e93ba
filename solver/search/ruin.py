"""Takes visits out of the routes: strings of nearby stops, after Christiaens and Vanden Berghe (2020)."""

from solver.search.chance import below, uniform
from solver.search.jit import inline, kernel
from solver.search.keys import mend_keys
from solver.search.layout import NONE, Day, Search
from solver.search.recreate import enqueue
from solver.search.rows import next_stamp, settle

_LONGEST_STRING = 15
# A route with more visits than this may lose several strings at once.
_LONG_ROUTE = 25
# The chance, at each stop, that the spared middle of a string ends.
_SPARING_ENDS = 0.03
# The chance that a key stop in a string takes its wells along, and that a well as the seed takes its center's.
_WITH_ITS_WELLS, _WHOLE_CENTER = 0.3, 0.3
_MOST_WELLS = 12
# The chance that a key stop of a ruined route is placed anew, and of passing over a position as it is.
_UNSETTLED, _KEY_BLINK = 0.03, 0.3
# How many unserved visits near the seed are tried again.
_RETRIES = 6


@inline
def lift(search: Search, visit: int, stamp: int) -> None:
    """Queues a visit. It stays in its row until `close_ranks`, so that positions hold meanwhile."""
    seat = search.seat[visit]
    if seat.seen == stamp:
        return
    seat.seen = stamp
    enqueue(search, visit)
    if seat.route != NONE:
        search.route[seat.route].seen = stamp
        seat.route = NONE


@kernel
def close_ranks(day: Day, search: Search, stamp: int, unsettle: float) -> None:
    """Drops the lifted visits from their rows. `unsettle` is each key stop's chance of being placed anew."""
    first_start = day.terms.visits + 2 * day.terms.centers
    for technician in range(day.terms.crew):
        route, stops = search.route[technician], search.stop[technician]
        if route.seen != stamp:
            continue
        size, keys_changed = 1, False
        for position in range(1, route.size):
            node = stops[position].node
            if node < day.terms.visits:
                if search.seat[node].route == NONE:
                    keys_changed |= day.node[node].back != NONE
                    continue
            elif node < first_start and uniform(search.tally) < unsettle:
                keys_changed = True
                continue
            stops[size].node = node
            size += 1
        route.size = size
        if keys_changed:
            mend_keys(day, search, technician, technician)
        settle(day, search, technician)


@inline
def _lift_wells(day: Day, search: Search, technician: int, key_stop: int, stamp: int) -> None:
    """A key stop leaves a route only with the last of its wells."""
    for position in range(1, search.route[technician].size - 1):
        node = search.stop[technician, position].node
        if day.node[node].pickup == key_stop or day.node[node].back == key_stop:
            lift(search, node, stamp)


@inline
def _lift_string(day: Day, search: Search, visit: int, longest: int, stamp: int) -> None:
    """Half of the time, some stops in the middle of the string are spared."""
    tally, technician, position = search.tally, search.seat[visit].route, search.seat[visit].position
    calls = search.route[technician].size - 2
    length, spared = 1 + below(tally, min(calls, longest)), 0
    if 1 < length < calls and uniform(tally) < 0.5:
        spared = 1
        while length + spared < calls and uniform(tally) > _SPARING_ENDS:
            spared += 1
    span = length + spared
    lowest, highest = max(1, position - span + 1), min(position, calls - span + 1)
    first = lowest + below(tally, highest - lowest + 1)
    first_spared = first + 1 + below(tally, length - 1)
    for at in range(first, first + span):
        node = search.stop[technician, at].node
        if first_spared <= at < first_spared + spared:
            continue
        if node < day.terms.visits:
            lift(search, node, stamp)
        elif uniform(tally) < _WITH_ITS_WELLS:
            _lift_wells(day, search, technician, node, stamp)


@inline
def _lift_center(day: Day, search: Search, well: int, stamp: int) -> None:
    """The wells that share this one's key center, whoever serves them."""
    left, offset = _MOST_WELLS, below(search.tally, day.terms.visits)
    for step in range(day.terms.visits):
        visit = (offset + step) % day.terms.visits
        node = day.node[visit]
        if node.back == day.node[well].back or (node.pickup == day.node[well].pickup and node.pickup != NONE):
            lift(search, visit, stamp)
            left -= 1
            if not left:
                break


@inline
def ruin(day: Day, search: Search, seed: int, second_seed: int) -> None:
    """Lifts about `tally.removals` visits around the seed, and queues some unserved ones beside them."""
    tally, stamp = search.tally, next_stamp(search)
    in_use = 0
    for technician in range(day.terms.crew):
        in_use += search.route[technician].visits > 0
    longest = max(2, min(_LONGEST_STRING, day.terms.visits // max(1, in_use) + 1))
    strings = 1 + int(uniform(tally) * max(1.0, 4 * tally.removals / (1 + longest) - 1))
    if day.node[seed].back != NONE and uniform(tally) < _WHOLE_CENTER:
        _lift_center(day, search, seed, stamp)
        strings -= below(tally, 2)
    retries = _RETRIES
    for rank in range(-1, day.terms.neighbours):
        visit = second_seed if rank < 0 else day.near[seed, rank]
        if visit == NONE or search.seat[visit].seen == stamp:
            continue
        technician = search.seat[visit].route
        if technician == NONE:
            if retries:
                lift(search, visit, stamp)
                retries -= 1
        elif strings <= 0:
            if tally.kept_shortfall <= day.terms.crew or not retries:
                break
        elif search.route[technician].seen != stamp or search.route[technician].visits > _LONG_ROUTE:
            _lift_string(day, search, visit, longest, stamp)
            strings -= 1
    blink, tally.blink = tally.blink, _KEY_BLINK
    close_ranks(day, search, stamp, _UNSETTLED)
    tally.blink = blink

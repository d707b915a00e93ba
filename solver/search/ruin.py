"""Takes visits out of the routes: strings of nearby stops, after Christiaens and Vanden Berghe (2020)."""

from solver.search.jit import inline, kernel
from solver.search.keys import repair_keys
from solver.search.labs import repair_labs
from solver.search.layout import NONE, Day, Search
from solver.search.links import member
from solver.search.random_numbers import below, uniform
from solver.search.rows import enqueue, next_stamp, take_over, update_route

LONGEST_STRING = 12
# A route with more visits than this may lose several strings at once.
_LONG_ROUTE = 25
# The chance, at each stop, that the spared middle of a string ends.
_SPARING_ENDS = 0.03
# The chance that a key stop in a string takes its wells along, and that a well as the seed takes its center's.
_WITH_ITS_WELLS, _WHOLE_CENTER = 0.3, 0.3
_MOST_WELLS = 12
# The chance that a well as the seed is ruined together with one of the nearest that share its key center.
_WITH_ANOTHER_WELL, _NEAREST_WELLS, _MOST_WELL_DRAWS = 0.5, 8, 5
# The chance that a key stop of a ruined route is placed anew, and of passing over a position as it is.
_REPLACE_KEY_STOP, _KEY_BLINK = 0.03, 0.3
# The chance that a ruined route's calls at labs are placed anew. One that stays may serve the visits that come back.
_MOVE_LAB_CALLS = 0.5
# The chance that the seed's whole route goes. No smaller step saves the way out and back, or a technician's cost.
_WHOLE_ROUTE = 0.02
# How many unserved visits near the seed are tried again.
_RETRIES = 6
# The chance that one member of a crew takes the others along, and a visit those that it follows or precedes.
_WHOLE_CREW, _WHOLE_SEQUENCE = 0.5, 0.5


@inline
def _may_ruin(search: Search, visit: int, stamp: int) -> bool:
    return bool(visit != NONE and search.placement[visit].seen != stamp and not search.placement[visit].frozen)


@inline
def remove_visit(search: Search, visit: int, stamp: int) -> None:
    """Queues a visit. It stays in its row until `compact_routes`, so that positions hold meanwhile."""
    placement = search.placement[visit]
    if placement.seen == stamp:
        return
    placement.seen = stamp
    enqueue(search, visit)
    if placement.route != NONE:
        search.route[placement.route].seen = stamp
        placement.route = NONE


@kernel
def compact_routes(day: Day, search: Search, stamp: int, replace_key_stop: float) -> None:
    """Drops the removed visits from their rows. `replace_key_stop` is each key stop's chance of being placed anew."""
    search.status.ruined = 0
    first_lab = day.terms.visits + 2 * day.terms.centers
    for technician in range(day.terms.technicians):
        route, stops = search.route[technician], search.stop[technician]
        if route.seen != stamp:
            continue
        search.ruined[search.status.ruined] = technician
        search.status.ruined += 1
        size, keys_changed = 1, False
        for position in range(1, route.size):
            node = stops[position].node
            if node < day.terms.visits:
                if search.placement[node].route == NONE:
                    keys_changed |= day.node[node].back != NONE
                    continue
            elif node < first_lab and uniform(search.status) < replace_key_stop:
                keys_changed = True
                continue
            take_over(stops[size], stops[position])
            size += 1
        route.size = size
        if keys_changed:
            repair_keys(day, search, technician, technician)
        if day.terms.labs:
            repair_labs(day, search, technician, technician, uniform(search.status) < _MOVE_LAB_CALLS)
        update_route(day, search, technician)


@inline
def _remove_wells(day: Day, search: Search, technician: int, key_stop: int, stamp: int) -> None:
    """A key stop leaves a route only with the last of its wells."""
    for position in range(1, search.route[technician].size - 1):
        node = search.stop[technician, position].node
        if day.node[node].pickup == key_stop or day.node[node].back == key_stop:
            remove_visit(search, node, stamp)


@inline
def remove_string(day: Day, search: Search, visit: int, longest: int, stamp: int) -> None:
    """Half of the time, some stops in the middle of the string are spared."""
    status, technician, position = search.status, search.placement[visit].route, search.placement[visit].position
    calls = search.route[technician].size - 2
    length, spared = 1 + below(status, min(calls, longest)), 0
    if 1 < length < calls and uniform(status) < 0.5:
        spared = 1
        while length + spared < calls and uniform(status) > _SPARING_ENDS:
            spared += 1
    span = length + spared
    lowest, highest = max(1, position - span + 1), min(position, calls - span + 1)
    first = lowest + below(status, highest - lowest + 1)
    first_spared = first + 1 + below(status, length - 1)
    for at in range(first, first + span):
        node = search.stop[technician, at].node
        if first_spared <= at < first_spared + spared:
            continue
        if node < day.terms.visits:
            remove_visit(search, node, stamp)
        elif uniform(status) < _WITH_ITS_WELLS:
            _remove_wells(day, search, technician, node, stamp)


@inline
def _remove_center(day: Day, search: Search, well: int, stamp: int) -> None:
    """The nearest wells that share this one's key center, whoever serves them."""
    for rank in range(_MOST_WELLS):
        if _may_ruin(search, day.same_center[well, rank], stamp):
            remove_visit(search, day.same_center[well, rank], stamp)


@inline
def remove_route(day: Day, search: Search, technician: int, stamp: int) -> None:
    for position in range(1, search.route[technician].size - 1):
        if search.stop[technician, position].node < day.terms.visits:
            remove_visit(search, search.stop[technician, position].node, stamp)


@inline
def _remove_beside_wells(day: Day, search: Search, well: int, longest: int, stamp: int) -> int:
    """Strings at the well, and at one on another route that calls at its key center. Counts them."""
    strings = 0
    for draw in range(_MOST_WELL_DRAWS):
        other = day.same_center[well, 1 + int(uniform(search.status) ** 2 * _NEAREST_WELLS) if draw else 0]
        if strings < 2 and _may_ruin(search, other, stamp):
            technician = search.placement[other].route
            if technician != NONE and search.route[technician].seen != stamp:
                remove_string(day, search, other, longest, stamp)
                strings += 1
    return strings


@inline
def _remove_members(day: Day, search: Search, link: int, stamp: int) -> None:
    for role in range(day.link[link].size):
        remove_visit(search, member(day, link, role), stamp)


@kernel
def _remove_linked(day: Day, search: Search, stamp: int) -> None:
    """A member that stays holds the others to the times that suit its own route."""
    status = search.status
    whole_crews, whole_sequences = uniform(status) < _WHOLE_CREW, uniform(status) < _WHOLE_SEQUENCE
    for turn in range(status.queued if whole_crews else 0):
        link = day.node[search.queue[turn].visit].link
        if link == NONE:
            continue
        _remove_members(day, search, link, stamp)
        if whole_sequences:
            for other in (day.link[link].prerequisite, day.link[link].first_dependent, day.link[link].next_dependent):
                if other != NONE:
                    _remove_members(day, search, other, stamp)


@inline
def close_ruin(day: Day, search: Search, stamp: int) -> None:
    """Drops the removed visits from their rows, and places a few key stops anew."""
    blink, search.status.blink = search.status.blink, _KEY_BLINK
    compact_routes(day, search, stamp, _REPLACE_KEY_STOP)
    search.status.blink = blink


@inline
def ruin(day: Day, search: Search, seed: int, second_seed: int, is_short: bool) -> None:
    """Removes about `status.removals` visits around the seed, and if the fleet `is_short`, queues unserved ones too."""
    status, stamp = search.status, next_stamp(search)
    in_use = 0
    for technician in range(day.terms.technicians):
        in_use += search.route[technician].visits > 0
    longest = max(2, min(LONGEST_STRING, day.terms.visits // max(1, in_use) + 1))
    strings = 1 + int(uniform(status) * max(1.0, 4 * status.removals / (1 + longest) - 1))
    if day.node[seed].back != NONE and uniform(status) < _WHOLE_CENTER:
        _remove_center(day, search, seed, stamp)
        strings -= below(status, 2)
    if _may_ruin(search, seed, stamp) and search.placement[seed].route != NONE and uniform(status) < _WHOLE_ROUTE:
        remove_route(day, search, search.placement[seed].route, stamp)
    if day.node[seed].back != NONE and uniform(status) < _WITH_ANOTHER_WELL:
        strings -= _remove_beside_wells(day, search, seed, longest, stamp)
    retries = _RETRIES if is_short else 0
    for rank in range(-1, day.terms.neighbours):
        visit = second_seed if rank < 0 else day.near[seed, rank]
        if not _may_ruin(search, visit, stamp):
            continue
        technician = search.placement[visit].route
        if technician == NONE:
            if retries:
                remove_visit(search, visit, stamp)
                retries -= 1
        elif strings <= 0:
            if not retries:
                break
        elif search.route[technician].seen != stamp or search.route[technician].visits > _LONG_ROUTE:
            remove_string(day, search, visit, longest, stamp)
            strings -= 1
    if day.terms.links:
        _remove_linked(day, search, stamp)
    close_ruin(day, search, stamp)

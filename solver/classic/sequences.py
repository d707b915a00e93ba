"""Swaps and relocations of up to three consecutive stops (the paper's LS1 to LS4). A relocation swaps with no stops."""

from typing import NamedTuple

from solver.search.jit import inline, kernel
from solver.search.layout import NONE, Day, Search
from solver.search.pricing import removal_saving
from solver.search.rows import adopt, append, begin, draft, extend, finish
from solver.search.segment_moves import drafted_change

_LONGEST = 3


class Sequence(NamedTuple):
    route: int
    first: int
    beyond: int


@inline
def _replacing(day: Day, search: Search, old: Sequence, new: Sequence) -> int:
    """The change in the drives at the two ends of `old` when `new` takes its place."""
    stops, coming = search.stop[old.route], search.stop[new.route]
    before, after = stops[old.first - 1], stops[old.beyond]
    saved = before.leg + (stops[old.beyond - 1].leg if old.beyond > old.first else 0)
    if new.beyond == new.first:
        return int(day.travel[before.exit, after.entry] - saved)
    there = day.travel[before.exit, coming[new.first].entry]
    return int(there + day.travel[coming[new.beyond - 1].exit, after.entry] - saved)


@kernel
def _key_stop_saving(day: Day, search: Search, leaving: Sequence) -> int:
    """What the route saves on the key stops that only the sequence's wells need."""
    stops, size, saved = search.stop[leaving.route], search.route[leaving.route].size, 0
    for position in range(leaving.first, leaving.beyond):
        well = day.node[stops[position].node]
        if well.back == NONE:
            continue
        for key_stop in (well.pickup, well.back):
            at, is_shared = 0, False
            for other in range(1, size - 1):
                node = day.node[stops[other].node]
                at = other if stops[other].node == key_stop else at
                is_shared |= key_stop in (node.pickup, node.back) and not leaving.first <= other < leaving.beyond
            if not is_shared:
                saved += day.node[key_stop].service + removal_saving(day, search, leaving.route, at)
    return saved


@inline
def _append_visits(day: Day, search: Search, row: int, sequence: Sequence) -> None:
    """Its key stops are left out, to be put back where they cost least."""
    for position in range(sequence.first, sequence.beyond):
        if search.stop[sequence.route, position].node < day.terms.visits:
            append(search, row, search.stop[sequence.route, position].node, False)


@inline
def _add_change(day: Day, search: Search, row: int, technician: int, change: int) -> int:
    """Adds the draft's change to `change`. Nobody who must work may be left idle."""
    change += drafted_change(day, search, row, technician)
    left_idle = (
        day.technician[technician].must_work and search.route[technician].visits and not search.route[row].visits
    )
    return change + (2**59 if left_idle else 0)


@kernel
def _swap_if_better(day: Day, search: Search, one: Sequence, two: Sequence) -> bool:
    first, second = draft(day, 0), draft(day, 1)
    if one.route == two.route and two.first < one.first:
        one, two = two, one
    begin(search, first, one.route, one.first)
    _append_visits(day, search, first, two)
    if one.route == two.route:
        extend(search, first, one.route, one.beyond, two.first)
        _append_visits(day, search, first, one)
        finish(search, first, one.route, two.beyond)
        change = 0
    else:
        finish(search, first, one.route, one.beyond)
        begin(search, second, two.route, two.first)
        _append_visits(day, search, second, one)
        finish(search, second, two.route, two.beyond)
        change = _add_change(day, search, second, two.route, 0)
    if _add_change(day, search, first, one.route, change) >= 0:
        return False
    adopt(day, search, one.route, first)
    if one.route != two.route:
        adopt(day, search, two.route, second)
    return True


@inline
def _improve_sequence(day: Day, search: Search, one: Sequence, swap: bool, within: bool) -> bool:
    key_stop_saving = 0 if within else _key_stop_saving(day, search, one)
    for route in range(
        one.route if within or (swap and not key_stop_saving) else 0, one.route + 1 if within else day.terms.technicians
    ):
        if (route == one.route) != within:
            continue
        size = search.route[route].size
        for first in range(one.beyond + 1 if within and swap else 1, size):
            if within and one.first <= first <= one.beyond:
                continue
            for beyond in range(first + swap, min(first + swap * _LONGEST + 1, size)):
                two = Sequence(route, first, beyond)
                detour = _replacing(day, search, one, two) + _replacing(day, search, two, one)
                if detour < key_stop_saving and _swap_if_better(day, search, one, two):
                    return True
    return False


@inline
def sweep(day: Day, search: Search, swap: bool, within: bool, skipped: int, count: int) -> bool:
    """Makes the first improving move of the sequences that begin at each of `count` stops, counted over all routes."""
    improved = False
    for route in range(day.terms.technicians):
        first = 1 + skipped
        skipped = max(0, skipped - (search.route[route].size - 2))
        while count and first < search.route[route].size - 1:
            for beyond in range(first + 1, min(first + _LONGEST + 1, search.route[route].size)):
                if _improve_sequence(day, search, Sequence(route, first, beyond), swap, within):
                    improved = True
                    break
            first += 1
            count -= 1
    return improved

"""3-opt on a route without its key stops: chosen by roulette in LS5, and at random in S1."""

from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, Day, Search
from solver.search.pricing import measure, removal_saving, trace
from solver.search.random_numbers import below, uniform
from solver.search.rows import adopt, append, begin, draft, extend, extend_reversed, finish
from solver.search.segment_moves import drafted_change

# Bit 0 swaps the two segments between the cuts. Bits 1 and 2 reverse the one that then comes first, and second.
_WAYS = 8
# S1 ends after this many moves, also if the rules let none of them through.
_MOST_SHAKES = 50


@kernel
def _bare_route(day: Day, search: Search) -> int:
    """Draws a route, copies it without its key stops into the second draft, and gives its technician."""
    technician, row = below(search.status, day.terms.technicians), draft(day, 1)
    size = search.route[technician].size
    begin(search, row, technician, 1)
    for position in range(1, size - 1):
        if search.stop[technician, position].node < day.terms.visits:
            append(search, row, search.stop[technician, position].node, False)
    finish(search, row, technician, size - 1)
    trace(day, search, row)
    return technician


@kernel
def _reconnected(day: Day, search: Search, cuts: tuple[int, int, int], way: int) -> int:
    """Drafts the bare route, cut after three stops and joined in another way."""
    row, bare = draft(day, 0), draft(day, 1)
    begin(search, row, bare, cuts[0] + 1)
    for turn in range(2):
        segment = turn ^ (way & 1)
        if way & (2 << turn):
            extend_reversed(day, search, row, bare, cuts[segment] + 1, cuts[segment + 1] + 1)
        else:
            extend(search, row, bare, cuts[segment] + 1, cuts[segment + 1] + 1)
    finish(search, row, bare, cuts[2] + 1)
    return row


@inline
def _joints(day: Day, search: Search, cuts: tuple[int, int, int], way: int) -> int:
    """The three drives that this way of joining makes."""
    stops = search.stop[draft(day, 1)]
    place, drives = stops[cuts[0]].exit, 0
    for turn in range(2):
        segment = turn ^ (way & 1)
        enter, leave = stops[cuts[segment] + 1].entry, stops[cuts[segment + 1]].exit
        if way & (2 << turn):
            enter, leave = leave, enter
        drives += day.travel[place, enter]
        place = leave
    return int(drives + day.travel[place, stops[cuts[2] + 1].entry])


@kernel
def _roulette(day: Day, search: Search, first: int, second: int) -> int:
    """A stop of the bare route that is not beside the two given, by its saving. 0 if there is none."""
    bare, total, chosen = draft(day, 1), 0, 0
    for position in range(1, search.route[bare].size - 1):
        if min(abs(position - first), abs(position - second)) > 1:
            weight = 1 + max(0, removal_saving(day, search, bare, position))
            total += weight
            chosen = position if uniform(search.status) * total < weight else chosen
    return chosen


@inline
def _in_order(one: int, two: int, three: int) -> tuple[int, int, int]:
    low, high = min(one, two, three), max(one, two, three)
    return low, one + two + three - low - high, high


@inline
def three_opt(day: Day, search: Search, attempts: int) -> bool:
    """Cuts a route in three places, likelier at long legs, and joins the parts in the best way (the paper's LS5)."""
    improved = False
    for _ in range(attempts):
        technician = _bare_route(day, search)
        one = _roulette(day, search, -2, -2)
        two = _roulette(day, search, one, -2)
        three = _roulette(day, search, one, two)
        if not three:
            continue
        cuts, best = _in_order(one, two, three), 0
        for way in range(1, _WAYS):
            best = way if _joints(day, search, cuts, way) < _joints(day, search, cuts, best) else best
        if best and drafted_change(day, search, _reconnected(day, search, cuts, best), technician) < 0:
            adopt(day, search, technician, draft(day, 0))
            improved = True
    return improved


@inline
def shake_order(day: Day, search: Search, most_cost: int) -> None:
    """Makes random 3-opt moves until the cost passes `most_cost` (the paper's S1)."""
    status = search.status
    for _ in range(_MOST_SHAKES):
        technician = _bare_route(day, search)
        gaps = search.route[draft(day, 1)].size - 1
        cuts = _in_order(below(status, gaps), below(status, gaps), below(status, gaps))
        row = _reconnected(day, search, cuts, 1 + below(status, _WAYS - 1))
        if drafted_change(day, search, row, technician) < NEVER // 2:
            adopt(day, search, technician, row)
            if measure(day, search)[1] > most_cost:
                return

"""Chooses the directions of all pipes of a route anew, in one pass (Vidal, 2017)."""

from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, Day, Search
from solver.search.pricing import evaluate, is_feasible
from solver.search.rows import copy, draft


@inline
def _least_path(day: Day, search: Search, row: int) -> int:
    """The least travel and service over all directions of a traced row. Fills in `search.turn` on the way."""
    stops = search.stop[row]
    kept, turned = 0, NEVER
    for position in range(1, search.route[row].size):
        before, stop, turn = stops[position - 1], stops[position], search.turn[position]
        node = day.node[stop.node]
        straight, across = kept + before.leg, turned + day.travel[before.entry, stop.entry]
        turn.before_kept = across < straight
        next_kept, next_turned = min(straight, across), NEVER
        if node.turns_alone:
            straight = kept + day.travel[before.exit, stop.exit]
            across = turned + day.travel[before.entry, stop.exit]
            turn.before_turned = across < straight
            next_turned = min(straight, across)
        kept, turned = next_kept + node.service, next_turned + node.service
    return kept


@inline
def _turn(search: Search, row: int) -> None:
    """Gives the row the directions that `_least_path` has just found."""
    is_turned = False
    for position in range(search.route[row].size - 1, 0, -1):
        turn = search.turn[position]
        search.stop[row, position].reversed ^= is_turned
        is_turned = turn.before_turned if is_turned else turn.before_kept


@kernel
def redirect(day: Day, search: Search, row: int, technician: int) -> None:
    """Gives an evaluated row the directions with the least driving, unless its times then cost more."""
    old, trial = search.route[row], draft(day, 2)
    if _least_path(day, search, row) >= old.path:
        return
    copy(search, trial, row)
    _turn(search, trial)
    evaluate(day, search, trial, technician)
    if is_feasible(search, row) and not (is_feasible(search, trial) and search.route[trial].cost <= old.cost):
        return
    copy(search, row, trial)
    evaluate(day, search, row, technician)


@inline
def redirect_touched(day: Day, search: Search) -> None:
    for technician in range(day.terms.technicians if day.terms.pipes else 0):
        if search.route[technician].touched:
            redirect(day, search, technician, technician)

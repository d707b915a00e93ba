"""Small gains that a dispatcher would notice, and that a short search may have missed."""

from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.links import lead_of, loosen_around
from solver.search.pricing import measure
from solver.search.propagation import propagate
from solver.search.recreate import insert
from solver.search.rows import adopt, copy, draft, keep, next_stamp, undo
from solver.search.ruin import compact_routes, remove_visit
from solver.search.segment_moves import Cut, complete_draft, draft_reversal, draft_swap, turning_detour
from solver.search.settling import is_settled, remove_crew

# For each route. Visits that share a place have very many orders of one length.
_MOST_DRAFTS = 500
_LONGEST_MOVED = 3
# On a day with more urgent visits, the rest are left as the search placed them.
_MOST_URGENT = 100


@inline
def hasten_urgent(day: Day, search: Search) -> None:
    """Puts each urgent visit where it costs least as the other visits stand."""
    status, left = search.status, _MOST_URGENT
    for visit in range(day.terms.visits):
        is_urgent = day.timing[visit].urgent and day.node[visit].priced and visit == lead_of(day, visit)
        if left and is_urgent and search.placement[visit].route != NONE:
            stamp, status.queued, left = next_stamp(search), 0, left - 1
            remove_visit(search, visit, stamp)
            if day.node[visit].link != NONE:
                remove_crew(day, search, day.node[visit].link, stamp)
            compact_routes(day, search, stamp, 0.0)
            loosen_around(day, search, visit)
            if not day.terms.links or propagate(day, search):
                measure(day, search)
                insert(day, search, visit, NONE)
            shortfall, cost, excess = measure(day, search) if is_settled(day, search) else (NEVER, 0, 0)
            if (shortfall, cost) < (status.kept_shortfall, status.kept_cost):
                keep(day, search, shortfall, cost, excess)
            else:
                undo(day, search)


@kernel
def _adopt_if_sooner(day: Day, search: Search, technician: int) -> bool:
    row = draft(day, 0)
    complete_draft(day, search, row, technician)
    old, new = search.route[technician], search.route[row]
    is_better = new.fits and not new.excess and new.work <= old.work and (new.cost, new.end) < (old.cost, old.end)
    if is_better:
        adopt(day, search, technician, row)
    return bool(is_better)


@inline
def _swap_detour(day: Day, search: Search, technician: int, first: int, middle: int, last: int) -> int:
    stops, travel = search.stop[technician], day.travel
    drives = travel[stops[first].exit, stops[middle + 1].entry] + travel[stops[last].exit, stops[first + 1].entry]
    drives += travel[stops[middle].exit, stops[last + 1].entry]
    return int(drives - stops[first].leg - stops[middle].leg - stops[last].leg)


@inline
def _try_orders(day: Day, search: Search, technician: int, drafts: int) -> int:
    """Makes the first move of no length that gains. Gives the drafts that are left, or none if no move gains."""
    gaps = search.route[technician].size - 1
    for first in range(gaps):
        for last in range(first + 2, gaps):
            # A reversal, and then each short run of stops from either end to the other.
            for length in range(-_LONGEST_MOVED, _LONGEST_MOVED + 1):
                middle = first + length if length > 0 else last + length
                if not length and not turning_detour(day, search, Cut(technician, first), Cut(technician, last)):
                    draft_reversal(day, search, draft(day, 0), technician, first, last)
                elif first < middle < last and not _swap_detour(day, search, technician, first, middle, last):
                    draft_swap(search, draft(day, 0), technician, first, middle, last)
                else:
                    continue
                drafts -= 1
                if _adopt_if_sooner(day, search, technician) or not drafts:
                    return drafts
    return 0


@inline
def end_sooner(day: Day, search: Search, technician: int) -> None:
    """Of orders at one cost, takes one that ends sooner. Only a route that waits somewhere can."""
    route, limits = search.route[technician], day.technician[technician]
    if day.terms.labs:
        copy(search, draft(day, 0), technician)
        _adopt_if_sooner(day, search, technician)
    opens, drafts = day.node[search.stop[technician, 0].node].opens, _MOST_DRAFTS
    rest = limits.break_duration if route.end > limits.break_latest else 0
    while drafts and route.end > opens + route.path + rest:
        drafts = _try_orders(day, search, technician, drafts)

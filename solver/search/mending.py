"""Makes a route that breaks a rule fit again, and keeps as much of it as it can, in its order."""

from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.links import loosen_all, update_outdated, weight_of
from solver.search.pricing import is_feasible
from solver.search.rows import adopt, append, draft, next_stamp
from solver.search.ruin import compact_routes
from solver.search.segment_moves import complete_draft
from solver.search.settling import drop_half_served, remove_crew, settle


@kernel
def _fits_as_chosen(day: Day, search: Search, technician: int) -> bool:
    """Drafts the route without the visits whose placement has no route."""
    row = draft(day, 0)
    search.route[row].size = 0
    for position in range(search.route[technician].size):
        node = search.stop[technician, position].node
        if node >= day.terms.visits or search.placement[node].route != NONE:
            append(search, row, node, search.stop[technician, position].reversed)
    complete_draft(day, search, row, technician)
    return bool(search.route[row].fits and not search.route[row].excess)


@inline
def _drop_one(day: Day, search: Search, technician: int) -> int:
    """The visit that matters least, and then saves most, of those whose loss alone mends the route. Else NONE."""
    least, best = (NEVER, NEVER), NONE
    for position in range(1, search.route[technician].size - 1):
        visit = search.stop[technician, position].node
        if visit < day.terms.visits:
            search.placement[visit].route = NONE
            if _fits_as_chosen(day, search, technician):
                loss = (weight_of(day, visit), int(search.route[draft(day, 0)].cost))
                least, best = (loss, int(visit)) if loss < least else (least, best)
            search.placement[visit].route = technician
    return best


@inline
def _keep_what_fits(day: Day, search: Search, technician: int) -> int:
    """Takes the visits back one by one, those that matter most first. Gives the penalties of those left out."""
    stops, size = search.stop[technician], search.route[technician].size
    penalty = lost = 0
    for position in range(1, size - 1):
        if stops[position].node < day.terms.visits:
            search.placement[stops[position].node].route = NONE
            penalty = max(penalty, weight_of(day, stops[position].node))
    while penalty:
        lower = 0
        for position in range(1, size - 1):
            visit = stops[position].node
            if weight_of(day, visit) < penalty:
                lower = max(lower, weight_of(day, visit))
            elif weight_of(day, visit) == penalty:
                search.placement[visit].route = technician
                if not _fits_as_chosen(day, search, technician):
                    search.placement[visit].route, lost = NONE, lost + penalty
        penalty = lower
    return lost


@kernel
def mend_route(day: Day, search: Search, technician: int) -> None:
    """Drops one visit or, where that is not enough or loses more, each that does not fit beside those before it."""
    if not _fits_as_chosen(day, search, technician):
        single = _drop_one(day, search, technician)
        lost = _keep_what_fits(day, search, technician)
        if single != NONE and weight_of(day, single) <= lost:
            for position in range(1, search.route[technician].size - 1):
                search.placement[search.stop[technician, position].node].route = technician
            search.placement[single].route = NONE
        _fits_as_chosen(day, search, technician)
    adopt(day, search, technician, draft(day, 0))


@inline
def _drop_blocking(day: Day, search: Search) -> None:
    """Of the linked visits in the route that is in the way, the last of those that matter least."""
    stops, least, link = search.stop[search.status.blocked], NEVER, NONE
    for position in range(1, search.route[search.status.blocked].size - 1):
        node = stops[position].node
        if day.node[node].link != NONE and weight_of(day, node) <= least:
            least, link = weight_of(day, node), day.node[node].link
    stamp = next_stamp(search)
    for dropped in range(day.terms.links) if link == NONE else range(link, link + 1):
        remove_crew(day, search, dropped, stamp)
    loosen_all(day, search)
    compact_routes(day, search, stamp, 0.0)


@kernel
def mend_links(day: Day, search: Search) -> None:
    """Mends each route on its own, and then drops linked visits until all routes have a timetable together."""
    while True:
        loosen_all(day, search)
        update_outdated(day, search)
        for technician in range(day.terms.technicians):
            if not is_feasible(search, technician):
                mend_route(day, search, technician)
        if drop_half_served(day, search):
            continue
        loosen_all(day, search)
        if settle(day, search):
            return
        _drop_blocking(day, search)

"""Steps for what greedy insertion never does: a visit that fits only beside others, and work for the idle."""

from solver.search.ends import ends
from solver.search.jit import inline, kernel
from solver.search.keys import repair_keys
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import may_serve, removal_saving
from solver.search.random_numbers import below, uniform
from solver.search.recreate import insert
from solver.search.rows import next_stamp, open_gap, update_route, visit_after
from solver.search.ruin import compact_routes, remove_visit
from solver.search.settling import is_settled

# How many visits are weighed for an idle technician on a large day.
_CHOICES = 200


@inline
def force_in(day: Day, search: Search) -> None:
    """Puts some waiting visits into one route whatever the rules say. Later insertions may mend the route.

    With a missing road, or a detour that is faster than the direct drive, no single visit may fit where several do.
    """
    status = search.status
    technician, offset = below(status, day.terms.technicians), below(status, status.queued)
    for turn in range(status.queued):
        visit = search.queue[(offset + turn) % status.queued].visit
        node = day.node[visit]
        if search.route[technician].frozen or node.link != NONE or not may_serve(day, node, technician):
            continue
        stops, reversed = search.stop[technician], node.two_way and uniform(status) < 0.5
        entry, way_out = ends(node, reversed)
        least, best, noise = NEVER, 0, uniform(status) < 0.5
        for gap in range(search.route[technician].size - 1):
            detour = day.inbound[entry, stops[gap].exit] + day.travel[way_out, stops[gap + 1].entry] - stops[gap].leg
            detour = below(status, 1024) if noise else detour
            if detour < least:
                least, best = detour, gap
        open_gap(search, technician, best, visit, reversed)
        blink, status.blink = status.blink, 0.5
        repair_keys(day, search, technician, technician)
        status.blink = blink
        update_route(day, search, technician)
        search.route[technician].outdated = day.terms.links > 0
        if uniform(status) < 0.4:
            break


@inline
def _cheapest_to_spare(day: Day, search: Search, idle: int) -> int:
    """The visit that adds least driving if the idle technician makes a trip for it alone."""
    home = search.stop[idle]
    start, end = home[0].exit, home[search.route[idle].size - 1].entry
    least, best, offset = NEVER, NONE, below(search.status, day.terms.visits)
    for step in range(min(day.terms.visits, _CHOICES)):
        visit = visit_after(day, offset, step)
        placement, node = search.placement[visit], day.node[visit]
        if placement.route == NONE or search.route[placement.route].visits <= day.technician[placement.route].must_work:
            continue
        saved = removal_saving(day, search, placement.route, placement.position)
        added = day.travel[start, node.entry] + day.inbound[end, node.exit] - saved
        if node.pickup != NONE:
            added += day.travel[start, day.node[node.pickup].entry]
        if added < least and may_serve(day, node, idle) and not placement.frozen and uniform(search.status) > 0.1:
            least, best = added, visit
    return best


@kernel
def assign_idle(day: Day, search: Search) -> bool:
    """Hands one visit to each technician who must work and has none. False if linked routes then have no timetable."""
    for idle in range(day.terms.technicians):
        if not day.technician[idle].must_work or search.route[idle].visits or search.route[idle].frozen:
            continue
        visit = _cheapest_to_spare(day, search, idle)
        if visit == NONE:
            continue
        stamp, queued = next_stamp(search), search.status.queued
        remove_visit(search, visit, stamp)
        # It is in the queue already, or comes back with its route if the candidate is undone.
        search.status.queued = queued
        compact_routes(day, search, stamp, 0.0)
        if not insert(day, search, visit, idle):
            insert(day, search, visit, NONE)
    return is_settled(day, search)

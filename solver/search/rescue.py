"""Steps for what greedy insertion never does: a visit that fits only beside others, and work for the idle."""

from solver.search.chance import below, uniform
from solver.search.jit import inline, kernel
from solver.search.keys import mend_keys
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import may_serve
from solver.search.recreate import insert
from solver.search.rows import next_stamp, open_gap, settle
from solver.search.ruin import close_ranks, lift

# How many visits are weighed for an idle technician on a large day.
_CHOICES = 200


@inline
def some_unserved(day: Day, search: Search) -> int:
    offset = below(search.tally, day.terms.visits)
    for step in range(day.terms.visits):
        visit = offset + step - (day.terms.visits if offset + step >= day.terms.visits else 0)
        if search.seat[visit].route == NONE:
            return int(visit)
    return NONE


@inline
def force_in(day: Day, search: Search) -> None:
    """Puts some waiting visits into one route whatever the rules say. Later insertions may mend the route.

    With a missing road, or a detour that is faster than the direct drive, no single visit may fit where several do.
    """
    tally = search.tally
    technician, offset = below(tally, day.terms.crew), below(tally, tally.queued)
    for turn in range(tally.queued):
        visit = search.queue[(offset + turn) % tally.queued].visit
        if not may_serve(day, day.node[visit], technician):
            continue
        stops, place = search.stop[technician], day.node[visit].place
        least, best, noise = NEVER, 0, uniform(tally) < 0.5
        for gap in range(search.route[technician].size - 1):
            detour = day.inbound[place, stops[gap].place] + day.travel[place, stops[gap + 1].place] - stops[gap].leg
            detour = below(tally, 1024) if noise else detour
            if detour < least:
                least, best = detour, gap
        open_gap(search, technician, best, visit)
        blink, tally.blink = tally.blink, 0.5
        mend_keys(day, search, technician, technician)
        tally.blink = blink
        settle(day, search, technician)
        if uniform(tally) < 0.4:
            break


@inline
def _cheapest_to_spare(day: Day, search: Search, idle: int) -> int:
    """The visit that adds least driving if the idle technician makes a trip for it alone."""
    home = search.stop[idle]
    start, end = home[0].place, home[search.route[idle].size - 1].place
    least, best, offset = NEVER, NONE, below(search.tally, day.terms.visits)
    for step in range(min(day.terms.visits, _CHOICES)):
        visit = offset + step - (day.terms.visits if offset + step >= day.terms.visits else 0)
        seat, node = search.seat[visit], day.node[visit]
        if seat.route == NONE or search.route[seat.route].visits <= day.crew[seat.route].must_work:
            continue
        before, after = search.stop[seat.route, seat.position - 1], search.stop[seat.route, seat.position + 1]
        saved = before.leg + search.stop[seat.route, seat.position].leg - day.travel[before.place, after.place]
        added = day.travel[start, node.place] + day.inbound[end, node.place] - saved
        if node.pickup != NONE:
            added += day.travel[start, day.node[node.pickup].place]
        if added < least and may_serve(day, node, idle) and uniform(search.tally) > 0.1:
            least, best = added, visit
    return best


@kernel
def employ_idle(day: Day, search: Search) -> None:
    """Hands one visit to each technician who must work and has none."""
    for idle in range(day.terms.crew):
        if not day.crew[idle].must_work or search.route[idle].visits:
            continue
        visit = _cheapest_to_spare(day, search, idle)
        if visit == NONE:
            continue
        stamp, queued = next_stamp(search), search.tally.queued
        lift(search, visit, stamp)
        # It is in the queue already, or comes back with its route if the candidate is undone.
        search.tally.queued = queued
        close_ranks(day, search, stamp, 0.0)
        if not insert(day, search, visit, idle):
            insert(day, search, visit, NONE)

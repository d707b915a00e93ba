"""Algorithm 2, which builds routes by cheapest insertion in random order, and S2, which rebuilds a part of them."""

from solver.classic.sequences import removal_saving
from solver.search.chance import below, uniform
from solver.search.jit import inline
from solver.search.layout import NONE, Day, Search
from solver.search.recreate import enqueue, insert
from solver.search.rows import next_stamp
from solver.search.ruin import close_ranks, lift


@inline
def build(day: Day, search: Search, seed_all: bool) -> None:
    """An empty route gets a first visit if its technician must work, or with `seed_all`. Then the rest go in."""
    tally, queue = search.tally, search.queue
    tally.queued = 0
    for visit in range(day.terms.visits):
        if search.seat[visit].route == NONE:
            enqueue(search, visit)
            other = below(tally, tally.queued)
            queue[tally.queued - 1].visit, queue[other].visit = queue[other].visit, visit
    for technician in range(day.terms.crew):
        if search.route[technician].visits or not (seed_all or day.crew[technician].must_work):
            continue
        for turn in range(tally.queued):
            if search.seat[queue[turn].visit].route == NONE and insert(day, search, queue[turn].visit, technician):
                break
    for turn in range(tally.queued):
        if search.seat[queue[turn].visit].route == NONE:
            insert(day, search, queue[turn].visit, NONE)


@inline
def _saving(day: Day, search: Search, visit: int) -> int:
    """For a well, the mean of its own saving and those of its two key stops."""
    seat, well = search.seat[visit], day.node[visit]
    saved = removal_saving(day, search, seat.route, seat.position)
    if well.back == NONE:
        return saved
    for position in range(1, search.route[seat.route].size - 1):
        node = search.stop[seat.route, position].node
        if node == well.pickup or node == well.back:
            saved += removal_saving(day, search, seat.route, position)
    return saved // 3


@inline
def remove_by_saving(day: Day, search: Search, count: int) -> None:
    total, stamp = 0, next_stamp(search)
    search.tally.queued = 0
    for visit in range(day.terms.visits):
        seat = search.seat[visit]
        seat.weight = 0 if seat.route == NONE else 1 + max(0, _saving(day, search, visit))
        total += seat.weight
    for _ in range(count):
        left = int(uniform(search.tally) * total)
        for visit in range(day.terms.visits):
            left -= search.seat[visit].weight
            if left < 0:
                total -= search.seat[visit].weight
                search.seat[visit].weight = 0
                lift(search, visit, stamp)
                break
    close_ranks(day, search, stamp, 0.0)

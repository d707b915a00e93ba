"""Lists each visit's nearest visits."""

from solver.search.jit import entry
from solver.search.layout import NEVER, Day, Records
from solver.search.rows import visit_after


@entry
def list_neighbours(day: Day, places: Records, drives: Records) -> None:
    """Fills in `day.near`, whichever way round the drive is shorter. `drives` is room for one list's drives."""
    visits, count = day.terms.visits, day.terms.neighbours
    for visit in range(visits):
        near, outbound, inbound = day.near[visit], day.travel[places[visit]], day.inbound[places[visit]]
        for rank in range(count):
            drives[rank] = NEVER
        near[0], drives[0] = visit, 0
        # Counting on from the visit itself gives many visits at one place each a list of their own.
        for step in range(1, visits):
            other = visit_after(day, visit, step)
            drive = min(outbound[places[other]], inbound[places[other]])
            rank = count - 1
            if drive >= drives[rank]:
                continue
            while drive < drives[rank - 1]:
                near[rank], drives[rank] = near[rank - 1], drives[rank - 1]
                rank -= 1
            near[rank], drives[rank] = other, drive

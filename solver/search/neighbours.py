"""Lists each visit's nearest visits, and each well's nearest wells of the same key center."""

from solver.search.jit import entry, inline
from solver.search.layout import NEVER, NONE, Day, Record, Records
from solver.search.rows import visit_after

SAME_CENTER = 16


@inline
def _shares_center(well: Record, other: Record) -> bool:
    return bool(other.back == well.back or (other.pickup == well.pickup and well.pickup != NONE))


@inline
def _apart(day: Day, place: int, other: int) -> int:
    return int(min(day.travel[place, other], day.inbound[place, other]))


@inline
def _between(day: Day, places: Records, visit: int, other: int) -> int:
    """With pipes, the sum over the four pairs of ends."""
    drive = _apart(day, places[0, visit], places[0, other])
    for pair in range(1, 4 if day.terms.pipes else 1):
        drive += _apart(day, places[pair // 2, visit], places[pair % 2, other])
    return drive


@inline
def _list(day: Day, places: Records, drives: Records, visit: int, near: Records, count: int, by_center: bool) -> None:
    for rank in range(count):
        drives[rank] = NEVER
    near[0], drives[0] = visit, 0
    # Counting on from the visit itself gives many visits at one place each a list of their own.
    for step in range(1, day.terms.visits):
        other = visit_after(day, visit, step)
        drive = _between(day, places, visit, other)
        rank = count - 1
        if drive >= drives[rank] or (by_center and not _shares_center(day.node[visit], day.node[other])):
            continue
        while drive < drives[rank - 1]:
            near[rank], drives[rank] = near[rank - 1], drives[rank - 1]
            rank -= 1
        near[rank], drives[rank] = other, drive


@entry
def list_neighbours(day: Day, places: Records, drives: Records) -> None:
    """Fills in `day.near` and `day.same_center`, by the shorter way round.

    `places` has a row of the nodes' entries and one of their exits. `drives` is room for one list's drives.
    """
    for visit in range(day.terms.visits):
        _list(day, places, drives, visit, day.near[visit], day.terms.neighbours, False)
        if day.node[visit].back != NONE:
            _list(day, places, drives, visit, day.same_center[visit], SAME_CENTER, True)

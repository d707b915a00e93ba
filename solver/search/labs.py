"""Calls at labs follow from the samples: this adds those that a row needs, and drops those that it does not."""

from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Day, Search
from solver.search.pricing import evaluate
from solver.search.rows import close_gap, copy, draft, open_gap
from solver.search.segments import is_timely, join, of_node, read

# The drafts: a row with one call fewer, and a row with one more.
_FEWER, _MORE = 2, 3


@inline
def _first_lab(day: Day) -> int:
    return int(day.terms.visits + 2 * day.terms.centers)


@inline
def _added_work(day: Day, search: Search, row: int, gap: int, lab: int) -> int:
    stops, node = search.stop[row], day.node[lab]
    drives = day.inbound[node.entry, stops[gap].exit] + day.travel[node.exit, stops[gap + 1].entry]
    return int(drives - stops[gap].leg + node.service)


@inline
def _is_timely_with(day: Day, search: Search, row: int, gap: int, lab: int) -> bool:
    stops, node = search.stop[row], day.node[lab]
    head = join(read(search.head[row, gap]), day.inbound[node.entry, stops[gap].exit], of_node(node))
    return is_timely(join(head, day.travel[node.exit, stops[gap + 1].entry], read(search.tail[row, gap + 1])))


@kernel
def add_lab_call(day: Day, search: Search, row: int, technician: int, near: int, too_much: int) -> bool:
    """Adds the cheapest one call that makes an evaluated row fit, if it adds less than `too_much` work.

    Only the trip of the stop at position `near` is looked at, or with NONE, the whole route.
    """
    stops, trial = search.stop[row], draft(day, _MORE)
    first, beyond = 0, search.route[row].size - 1
    for position in range(1, beyond if near != NONE else 0):
        if day.node[stops[position].node].is_lab:
            first, beyond = (position, beyond) if position < near else (first, min(beyond, position))
    least, best_gap, best_lab = NEVER, NONE, NONE
    # From the end: a route that does not end at a lab needs its call there.
    for gap in range(beyond - 1, first - 1, -1):
        for lab in range(_first_lab(day), _first_lab(day) + day.terms.labs):
            added = _added_work(day, search, row, gap, lab)
            if added >= too_much or not _is_timely_with(day, search, row, gap, lab):
                continue
            copy(search, trial, row)
            open_gap(search, trial, gap, lab, False)
            evaluate(day, search, trial, technician)
            if search.route[trial].fits and search.route[trial].cost < least:
                least, best_gap, best_lab = search.route[trial].cost, gap, lab
                too_much = too_much if search.status.thorough else added
    if best_gap == NONE:
        return False
    open_gap(search, row, best_gap, best_lab, False)
    evaluate(day, search, row, technician)
    return True


@kernel
def add_calls_for(day: Day, search: Search, row: int, technician: int, visit: int, too_much: int) -> bool:
    """Makes an evaluated row fit that has just gained the visit: by one call, or by a trip that begins with it."""
    size = search.route[row].size
    if not is_timely(read(search.head[row, size - 1])):
        return False
    position = 1
    while search.stop[row, position].node != visit:
        position += 1
    if add_lab_call(day, search, row, technician, position, too_much):
        return True
    least, nearest = too_much, NONE
    for lab in range(_first_lab(day), _first_lab(day) + day.terms.labs):
        added = _added_work(day, search, row, position - 1, lab)
        if added < least and _is_timely_with(day, search, row, position - 1, lab):
            least, nearest = added, lab
    if nearest == NONE or not _has_samples_at(day, search, row, technician, position):
        return False
    open_gap(search, row, position - 1, nearest, False)
    evaluate(day, search, row, technician)
    return add_lab_call(day, search, row, technician, position + 1, too_much - least)


@inline
def _has_samples_at(day: Day, search: Search, row: int, technician: int, position: int) -> bool:
    for before in range(position - 1, 0, -1):
        node = day.node[search.stop[row, before].node]
        if node.takes_sample or node.is_lab:
            return bool(node.takes_sample)
    return bool(day.technician[technician].has_samples)


@kernel
def repair_labs(day: Day, search: Search, row: int, technician: int, improves: bool) -> None:
    """Drops the calls with no sample, adds one if that mends the row, and evaluates it.

    With `improves`, each call is also dropped or moved where that costs less.
    """
    route = search.route[row]
    for position in range(route.size - 2, 0, -1):
        is_call = day.node[search.stop[row, position].node].is_lab
        if is_call and not _has_samples_at(day, search, row, technician, position):
            close_gap(search, row, position)
    evaluate(day, search, row, technician)
    if not route.fits:
        add_lab_call(day, search, row, technician, NONE, NEVER)
    trial = draft(day, _FEWER)
    for position in range(route.size - 2 if improves or not route.visits else 0, 0, -1):
        if not day.node[search.stop[row, position].node].is_lab:
            continue
        copy(search, trial, row)
        close_gap(search, trial, position)
        evaluate(day, search, trial, technician)
        if not search.route[trial].fits:
            saved = route.path - search.route[trial].path
            add_lab_call(day, search, trial, technician, NONE, saved if route.fits else NEVER)
        if search.route[trial].fits and (search.route[trial].cost <= route.cost or not route.fits):
            copy(search, row, trial)
            evaluate(day, search, row, technician)
